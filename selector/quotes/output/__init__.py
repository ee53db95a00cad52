"""What leaves the product about an enquiry or a quote: PDFs, the workbook and mail."""
