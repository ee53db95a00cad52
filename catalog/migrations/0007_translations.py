import catalog.languages
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('catalog', '0006_manuals_and_remaining_tables'),
    ]

    operations = [
        migrations.CreateModel(
            name='Translation',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('mark', models.CharField(blank=True, choices=[('corrected', 'corrected'), ('doubtful', 'doubtful'), ('assumed', 'assumed')], max_length=60, verbose_name='mark')),
                ('printed', models.CharField(blank=True, help_text='What the catalogue prints, where this row differs.', max_length=250, verbose_name='printed value')),
                ('reason', models.TextField(blank=True, help_text='Customers see this when the row affects their result.', verbose_name='reason')),
                ('language', models.CharField(choices=catalog.languages.other_languages, max_length=20, verbose_name='language')),
                ('english', models.CharField(max_length=700, verbose_name='English text')),
                ('text', models.TextField(verbose_name='translation')),
            ],
            options={
                'verbose_name': 'translation',
                'unique_together': {('language', 'english')},
            },
        ),
    ]
