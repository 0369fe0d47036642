printWidth: 120
indentSize: 4
