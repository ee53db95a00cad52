import catalog.languages
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('documents', '0003_makers_names'),
    ]

    operations = [
        migrations.AddField(
            model_name='letterhead',
            name='language',
            field=models.CharField(blank=True, choices=catalog.languages.every_language, default='en', max_length=20, verbose_name='language of mail to sales'),
        ),
        migrations.AddField(
            model_name='letterhead',
            name='wordings',
            field=models.JSONField(default=dict),
        ),
    ]
