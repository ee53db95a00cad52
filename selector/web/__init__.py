"""What pages of every part share: responses, the language, the staff groups and the last touches to text."""
