"""A document for Word.

The templates lay it out as they do for the other formats. Their HTML is then written as Word's
paragraphs, but for the tables of figures and the formulas, which are made from their models.
"""
