import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('catalog', '0007_translations'),
    ]

    operations = [
        migrations.AddField(
            model_name='change',
            name='undoes',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.SET_NULL, related_name='undos', to='catalog.change'),
        ),
        migrations.AddField(
            model_name='change',
            name='typing',
            field=models.TextField(blank=True, default=''),
        ),
    ]
