from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('drives', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='RememberedColumns',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('digest', models.CharField(max_length=64, unique=True)),
                ('meanings', models.JSONField()),
            ],
            options={
                'default_permissions': (),
            },
        ),
        migrations.AddField(
            model_name='upload',
            name='encoding',
            field=models.CharField(blank=True, max_length=20),
        ),
        migrations.AddField(
            model_name='upload',
            name='origins',
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name='upload',
            name='repairs',
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name='upload',
            name='source',
            field=models.BinaryField(default=bytes),
        ),
    ]
