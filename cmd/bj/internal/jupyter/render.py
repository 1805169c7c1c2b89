"""nbconvert's settings for turning a notebook's cells into HTML, with no page around them."""

c = get_config()
c.NbConvertApp.export_format = "html"
c.HTMLExporter.embed_images = True
c.HTMLExporter.anchor_link_text = "#"
c.HTMLExporter.raw_template = """
{%- macro image(output, type, content) -%}
<img src="data:{{ type }};base64,{{ content | replace('\\n', '') | e }}" alt="{{ output.data.get('text/plain', 'A picture') | e }}"
{%- if output.metadata.get(type, {}).width %} width="{{ output.metadata[type].width | int }}"{% endif %}>
{%- endmacro -%}

{%- macro display(output) -%}
{%- set data = output.data -%}
{%- if 'text/html' in data -%}{{ data['text/html'] }}
{%- elif 'image/svg+xml' in data -%}{{ image(output, 'image/svg+xml', data['image/svg+xml'] | text_base64) }}
{%- elif 'image/png' in data -%}{{ image(output, 'image/png', data['image/png']) }}
{%- elif 'image/jpeg' in data -%}{{ image(output, 'image/jpeg', data['image/jpeg']) }}
{%- elif 'text/markdown' in data -%}{{ data['text/markdown'] | markdown2html }}
{%- elif 'text/latex' in data -%}{{ data['text/latex'] | e }}
{%- elif 'text/plain' in data -%}<pre>{{ data['text/plain'] | strip_ansi | e }}</pre>
{%- endif -%}
{%- endmacro -%}

{%- for cell in nb.cells -%}
{%- if cell.cell_type == 'markdown' %}
<section class="prose">{{ cell.source | markdown2html }}</section>
{%- elif cell.cell_type == 'code' and cell.source.strip() %}
<div class="input">{{ cell.source | highlight_code(language='go') }}</div>
{%- for output in cell.outputs %}
<div class="output">
{%- if output.output_type == 'stream' -%}<pre class="{{ output.name | e }}">{{ output.text | strip_ansi | e }}</pre>
{%- elif output.output_type == 'error' -%}<pre class="stderr">{{ output.evalue | strip_ansi | e }}</pre>
{%- else -%}{{ display(output) }}
{%- endif -%}
</div>
{%- endfor -%}
{%- endif -%}
{%- endfor %}
"""
