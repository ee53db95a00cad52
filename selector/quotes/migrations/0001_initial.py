import django.core.validators
import django.db.models.deletion
import django.utils.timezone
import selector.quotes.models.enquiry
from decimal import Decimal
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Counter',
            fields=[
                ('prefix', models.CharField(max_length=10, primary_key=True, serialize=False)),
                ('last', models.PositiveIntegerField(default=0)),
            ],
        ),
        migrations.CreateModel(
            name='Enquiry',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.CharField(max_length=20, unique=True)),
                ('token', models.CharField(default=selector.quotes.models.enquiry.new_token, max_length=64, unique=True)),
                ('submission_key', models.CharField(default=selector.quotes.models.enquiry.new_token, max_length=64, unique=True)),
                ('created_at', models.DateTimeField(auto_now_add=True)),
                ('name', models.CharField(max_length=200, verbose_name='name')),
                ('company', models.CharField(blank=True, max_length=200, verbose_name='company')),
                ('email', models.EmailField(max_length=254, verbose_name='email')),
                ('phone', models.CharField(blank=True, max_length=50, verbose_name='phone')),
                ('message', models.TextField(blank=True, max_length=5000, verbose_name='message')),
                ('status', models.CharField(choices=[('new', 'Received'), ('open', 'In progress'), ('quoted', 'Quoted'), ('accepted', 'Accepted'), ('closed', 'Closed')], default='new', max_length=10, verbose_name='status')),
                ('notes', models.TextField(blank=True, max_length=10000, verbose_name='internal notes')),
                ('version', models.PositiveIntegerField(default=0)),
                ('mail_problem', models.CharField(blank=True, max_length=300)),
                ('erased_at', models.DateTimeField(blank=True, null=True)),
                ('search_text', models.TextField(blank=True)),
                ('owner', models.ForeignKey(blank=True, db_index=False, null=True, on_delete=django.db.models.deletion.SET_NULL, to=settings.AUTH_USER_MODEL, verbose_name='owner')),
            ],
            options={
                'permissions': [('use_sales_desk', 'Can use the sales desk')],
                'default_permissions': (),
            },
        ),
        migrations.CreateModel(
            name='EnquiryLine',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('position', models.PositiveIntegerField()),
                ('tag', models.CharField(blank=True, max_length=100, verbose_name='tag')),
                ('quantity', models.PositiveIntegerField(default=1, verbose_name='quantity')),
                ('query', models.TextField(blank=True)),
                ('sheet', models.JSONField(default=dict)),
                ('enquiry', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='lines', to='quotes.enquiry')),
            ],
            options={
                'ordering': ['position', 'pk'],
                'abstract': False,
                'default_permissions': (),
            },
        ),
        migrations.CreateModel(
            name='Quote',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('currency', models.CharField(default='USD', max_length=3, validators=[django.core.validators.RegexValidator('\\A[A-Z]{3}\\Z', 'Use a three-letter code in capitals, such as EUR.')], verbose_name='currency')),
                ('tax_pct', models.DecimalField(decimal_places=3, default=Decimal('0'), max_digits=6, validators=[django.core.validators.MinValueValidator(Decimal('0')), django.core.validators.MaxValueValidator(Decimal('100'))], verbose_name='tax (%)')),
                ('lead_time', models.CharField(blank=True, max_length=200, verbose_name='lead time')),
                ('valid_days', models.PositiveSmallIntegerField(default=30, validators=[django.core.validators.MinValueValidator(1), django.core.validators.MaxValueValidator(3650)], verbose_name='valid for (days)')),
                ('terms', models.TextField(blank=True, max_length=10000, verbose_name='terms')),
                ('number', models.CharField(blank=True, max_length=20)),
                ('revision', models.PositiveSmallIntegerField(default=1)),
                ('status', models.CharField(choices=[('draft', 'Draft'), ('issued', 'Issued'), ('accepted', 'Accepted'), ('declined', 'Declined'), ('expired', 'Expired')], default='draft', max_length=10)),
                ('customer', models.TextField(blank=True, max_length=600, verbose_name='customer, as printed')),
                ('version', models.PositiveIntegerField(default=0)),
                ('edited_by', models.CharField(blank=True, max_length=310)),
                ('edited_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('issued_at', models.DateTimeField(blank=True, null=True)),
                ('valid_until', models.DateField(blank=True, null=True)),
                ('frozen', models.JSONField(default=dict)),
                ('logo', models.BinaryField(default=bytes)),
                ('decided_at', models.DateTimeField(blank=True, null=True)),
                ('decided_by', models.CharField(blank=True, max_length=310)),
                ('mailed_at', models.DateTimeField(blank=True, null=True)),
                ('mail_problem', models.CharField(blank=True, max_length=300)),
                ('enquiry', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='quotes', to='quotes.enquiry')),
            ],
            options={
                'ordering': ['-revision'],
                'default_permissions': (),
            },
        ),
        migrations.CreateModel(
            name='QuoteLine',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('position', models.PositiveIntegerField()),
                ('tag', models.CharField(blank=True, max_length=100, verbose_name='tag')),
                ('quantity', models.PositiveIntegerField(default=1, verbose_name='quantity')),
                ('query', models.TextField(blank=True)),
                ('sheet', models.JSONField(default=dict)),
                ('description', models.CharField(blank=True, max_length=500, verbose_name='description')),
                ('unit_price', models.DecimalField(blank=True, decimal_places=2, max_digits=14, null=True, verbose_name='unit price')),
                ('discount_pct', models.DecimalField(decimal_places=3, default=Decimal('0'), max_digits=6, verbose_name='discount (%)')),
                ('confirmed', models.JSONField(default=dict)),
                ('quote', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='lines', to='quotes.quote')),
            ],
            options={
                'ordering': ['position', 'pk'],
                'abstract': False,
                'default_permissions': (),
            },
        ),
        migrations.CreateModel(
            name='QuotePart',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('index', models.PositiveIntegerField()),
                ('content', models.BinaryField()),
                ('quote', models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='parts', to='quotes.quote')),
            ],
            options={
                'default_permissions': (),
            },
        ),
        migrations.CreateModel(
            name='QuotePdf',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('content', models.BinaryField()),
                ('quote', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='pdf', to='quotes.quote')),
            ],
            options={
                'default_permissions': (),
            },
        ),
        migrations.AddIndex(
            model_name='enquiry',
            index=models.Index(fields=['status', '-id'], name='enquiries_by_status'),
        ),
        migrations.AddIndex(
            model_name='enquiry',
            index=models.Index(fields=['owner', '-id'], name='enquiries_by_owner'),
        ),
        migrations.AddConstraint(
            model_name='quote',
            constraint=models.UniqueConstraint(condition=models.Q(('number', ''), _negated=True), fields=('number', 'revision'), name='one_quote_a_number'),
        ),
        migrations.AddConstraint(
            model_name='quote',
            constraint=models.UniqueConstraint(fields=('enquiry', 'revision'), name='one_quote_a_revision'),
        ),
        migrations.AddConstraint(
            model_name='quote',
            constraint=models.CheckConstraint(condition=models.Q(models.Q(('number', ''), ('status', 'draft')), models.Q(models.Q(('status', 'draft'), _negated=True), models.Q(('number', ''), _negated=True)), _connector='OR'), name='issued_means_numbered'),
        ),
        migrations.AlterUniqueTogether(
            name='quotepart',
            unique_together={('quote', 'index')},
        ),
    ]
