"""A program that turns the first page of the PDF on its input into a PNG that fits the given width and height."""

import sys

if __name__ == "__main__":
    import pypdfium2

    page = pypdfium2.PdfDocument(sys.stdin.buffer.read())[0]
    scale = min(float(most) / side for most, side in zip(sys.argv[1:], page.get_size(), strict=True))
    page.render(scale=scale).to_pil().save(sys.stdout.buffer, "PNG", compress_level=1)
