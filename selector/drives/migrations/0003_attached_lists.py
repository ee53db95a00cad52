import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('drives', '0002_repairs'),
        ('quotes', '0003_answers_replies_and_attachments'),
    ]

    operations = [
        migrations.AddField(
            model_name='upload',
            name='attachment',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='+', to='quotes.attachment'),
        ),
    ]
