import django.db.models.deletion
from decimal import Decimal
from django.db import migrations, models


def forget_printed_parts(apps, schema_editor):
    """They have page numbers of their own. A PDF that was half printed starts again."""
    apps.get_model("quotes", "QuotePart").objects.using(schema_editor.connection.alias).delete()


class Migration(migrations.Migration):

    dependencies = [
        ('quotes', '0002_mail_states_and_iso_currencies'),
    ]

    operations = [
        migrations.AddField(
            model_name='quote',
            name='contact',
            field=models.CharField(blank=True, max_length=600, verbose_name='engineer to call'),
        ),
        migrations.AddField(
            model_name='quote',
            name='discount_pct',
            field=models.DecimalField(decimal_places=3, default=Decimal('0'), max_digits=6, verbose_name='discount (%)'),
        ),
        migrations.AddField(
            model_name='quote',
            name='has_datasheets',
            field=models.BooleanField(default=True),
        ),
        migrations.AddField(
            model_name='quote',
            name='replies',
            field=models.JSONField(default=list),
        ),
        migrations.AddField(
            model_name='quoteline',
            name='answers',
            field=models.JSONField(default=dict),
        ),
        migrations.AddField(
            model_name='quoteline',
            name='is_optional',
            field=models.BooleanField(default=False, verbose_name='optional'),
        ),
        migrations.AddField(
            model_name='quoteline',
            name='priced_for',
            field=models.CharField(blank=True, max_length=300),
        ),
        migrations.CreateModel(
            name='Attachment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=255)),
                ('size', models.PositiveIntegerField()),
                ('is_table', models.BooleanField(default=False)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('content', models.BinaryField()),
                ('enquiry', models.ForeignKey(null=True, on_delete=django.db.models.deletion.CASCADE, related_name='attachments', to='quotes.enquiry')),
            ],
            options={
                'ordering': ['pk'],
                'default_permissions': (),
            },
        ),
        migrations.RunPython(forget_printed_parts, migrations.RunPython.noop),
    ]
