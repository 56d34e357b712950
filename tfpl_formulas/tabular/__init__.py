"""Results in files: the writers of our formats, and the readers of what people save.

To write, `rows.py` and `polynomial_rows.py` hand each row to a class in `formats/`.

To read, `text_lines.py` decodes the lines, `records.py` cuts them into cells, and `row_keys.py`
finds the words in those. `table_files.py` and `polynomial_files.py` then read the values.
"""
