from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('documents', '0002_iso_currencies'),
    ]

    operations = [
        migrations.AddField(
            model_name='letterhead',
            name='hides_makers',
            field=models.BooleanField(default=False, help_text='On datasheets, manuals and quotes. The site keeps its credits, and attached files stay as they are.', verbose_name="keep the makers' names off documents"),
        ),
        migrations.AddField(
            model_name='letterhead',
            name='makers',
            field=models.TextField(blank=True, default='NER Group\nNER\nJiangsu Julian\nJulian\nCyclo Drive\nYiding Hua\nMotive', help_text='One on each line. The makers of added ranges count too.', max_length=2000, verbose_name="makers' names"),
        ),
    ]
