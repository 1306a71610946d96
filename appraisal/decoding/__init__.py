"""Opens files that anyone may have made, in processes that cannot outgrow a ceiling.

A few bytes can ask a parser for gigabytes in more ways than its own limits cover. So the web
process never unpacks a picture, a PDF or a workbook: it calls `decoders.run(function, content)`.
"""
