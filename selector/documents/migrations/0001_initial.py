import django.core.validators
from decimal import Decimal
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
    ]

    operations = [
        migrations.CreateModel(
            name='Letterhead',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('currency', models.CharField(default='USD', max_length=3, validators=[django.core.validators.RegexValidator('\\A[A-Z]{3}\\Z', 'Use a three-letter code in capitals, such as EUR.')], verbose_name='currency')),
                ('tax_pct', models.DecimalField(decimal_places=3, default=Decimal('0'), max_digits=6, validators=[django.core.validators.MinValueValidator(Decimal('0')), django.core.validators.MaxValueValidator(Decimal('100'))], verbose_name='tax (%)')),
                ('lead_time', models.CharField(blank=True, max_length=200, verbose_name='lead time')),
                ('valid_days', models.PositiveSmallIntegerField(default=30, validators=[django.core.validators.MinValueValidator(1), django.core.validators.MaxValueValidator(3650)], verbose_name='valid for (days)')),
                ('terms', models.TextField(blank=True, max_length=10000, verbose_name='terms')),
                ('company', models.CharField(max_length=200, verbose_name='company')),
                ('address', models.TextField(blank=True, max_length=600, verbose_name='address and contact details')),
                ('logo', models.BinaryField(default=bytes)),
                ('sales_email', models.EmailField(blank=True, help_text="It is told of each enquiry. If empty, the Sales group's members are.", max_length=254, verbose_name='sales mailbox')),
            ],
            options={
                'verbose_name': 'letterhead',
                'verbose_name_plural': 'letterhead',
                'constraints': [models.CheckConstraint(condition=models.Q(('pk', 1)), name='one_letterhead')],
            },
        ),
    ]
