from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('quotes', '0003_answers_replies_and_attachments'),
    ]

    operations = [
        migrations.AddField(
            model_name='enquiry',
            name='language',
            field=models.CharField(default='en', max_length=20),
        ),
        migrations.AddField(
            model_name='quote',
            name='language',
            field=models.CharField(default='en', max_length=20),
        ),
    ]
