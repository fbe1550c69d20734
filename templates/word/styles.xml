{#
  The styles of a Word file. Those with Word's own names give way to a report's when the text is
  pasted there. Ours name no font, and so follow them. Sizes are in half points, lengths in twips.
#}
{% macro paragraph(name, based_on="Normal", scale=0, bold=false, font="") %}
  <w:style w:type="paragraph" w:styleId="{{ name|title|replace(" ", "") }}"\
    {% if name.startswith("Tafelwerk") %} w:customStyle="1"{% endif %}
  >
    <w:name w:val="{{ name }}"/>
    <w:basedOn w:val="{{ based_on }}"/>
    <w:qFormat/>
    <w:pPr>{{ caller() }}</w:pPr>
    <w:rPr>
      {% if font %}<w:rFonts w:ascii="{{ font }}" w:hAnsi="{{ font }}"/>{% endif %}
      {% if bold %}<w:b/>{% endif %}
      {% if scale %}<w:sz w:val="{{ [size * scale // 100, 14]|max }}"/>{% endif %}
    </w:rPr>
  </w:style>
{% endmacro %}

{% macro spacing(before, after) %}
  <w:spacing w:before="{{ before }}" w:after="{{ after }}"/>
{% endmacro %}

{% macro border(side, eighths, space) %}
  <w:{{ side }} w:val="single" w:sz="{{ eighths }}" w:space="{{ space }}" w:color="auto"/>
{% endmacro %}

{% macro table(name, padding) %}
  <w:style w:type="table" w:customStyle="1" w:styleId="{{ name|replace(" ", "") }}">
    <w:name w:val="{{ name }}"/>
    <w:basedOn w:val="TableNormal"/>
    <w:tblPr>
      <w:tblCellMar>
        <w:left w:w="0" w:type="dxa"/>
        <w:right w:w="{{ padding }}" w:type="dxa"/>
      </w:tblCellMar>
    </w:tblPr>
  </w:style>
{% endmacro %}

{# The bundled fonts are on no reader's machine, and these two come nearest. #}
{% set text_font = "Times New Roman" %}
{% set heading_font = "Arial" if look.heading.name != look.text.name %}
{% set in_tables %}<w:ind w:left="0" w:right="0" w:firstLine="0"/><w:jc w:val="left"/>{% endset %}
<w:styles xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
  <w:docDefaults>
    <w:rPrDefault>
      <w:rPr>
        <w:rFonts w:ascii="{{ text_font }}" w:hAnsi="{{ text_font }}" w:cs="{{ text_font }}"/>
        <w:sz w:val="{{ size }}"/>
        <w:lang w:val="{{ language|e }}"/>
      </w:rPr>
    </w:rPrDefault>
  </w:docDefaults>
  <w:style w:type="paragraph" w:default="1" w:styleId="Normal">
    <w:name w:val="Normal"/>
    <w:qFormat/>
    <w:pPr><w:widowControl/></w:pPr>
  </w:style>
  <w:style w:type="table" w:default="1" w:styleId="TableNormal">
    <w:name w:val="Normal Table"/>
  </w:style>

  {% call paragraph("Body Text") %}{{ spacing(0, 110) }}{% endcall %}
  {% call paragraph("Title", scale=200, bold=true, font=heading_font) %}
    <w:keepNext/>{{ spacing(240, 120) }}
  {% endcall %}
  {% call paragraph("Subtitle", scale=110) %}{{ spacing(0, 120) }}{% endcall %}
  {% for scale in (135, 110, 100, 100) %}
    {% call paragraph("heading %d" % loop.index, scale=scale, bold=true, font=heading_font) %}
      <w:keepNext/>{{ spacing(200, 80) }}<w:outlineLvl w:val="{{ loop.index0 }}"/>
    {% endcall %}
  {% endfor %}
  {% call paragraph("caption", scale=85) %}{{ spacing(0, 160) }}<w:jc w:val="center"/>{% endcall %}
  {% for name in ("List Bullet", "List Number") %}
    {% call paragraph(name) %}{{ spacing(0, 60) }}{% endcall %}
  {% endfor %}
  {% for name in ("header", "footer", "footnote text") %}
    {% call paragraph(name, scale=80) %}{{ spacing(0, 0) }}{% endcall %}
  {% endfor %}

  {% call paragraph("Tafelwerk Note", scale=85) %}{{ spacing(60, 60) }}{% endcall %}
  {% call paragraph("Tafelwerk Explanation", "TafelwerkNote") %}<w:keepNext/>{% endcall %}
  {% call paragraph("Tafelwerk Label") %}<w:keepNext/>{{ spacing(60, 0) }}{% endcall %}
  {% call paragraph("Tafelwerk Working") %}
    <w:keepLines/>{{ spacing(60, 60) }}<w:ind w:left="560" w:hanging="280"/><w:jc w:val="left"/>
  {% endcall %}
  {% call paragraph("Tafelwerk Equation") %}{{ spacing(60, 60) }}<w:jc w:val="center"/>{% endcall %}
  {% call paragraph("Tafelwerk Picture") %}{{ spacing(120, 120) }}<w:jc w:val="center"/>{% endcall %}
  {% call paragraph("Tafelwerk Rule") %}
    <w:keepLines/>
    <w:pBdr>{% for side in ("top", "left", "bottom", "right") %}{{ border(side, 4, 4) }}{% endfor %}</w:pBdr>
    {{ spacing(120, 120) }}<w:ind w:left="100" w:right="100"/>
  {% endcall %}
  {% call paragraph("Tafelwerk Statement") %}
    <w:keepNext/><w:pBdr>{{ border("left", 16, 8) }}</w:pBdr>
    {{ spacing(40, 120) }}<w:ind w:left="200"/><w:contextualSpacing/>
  {% endcall %}
  {% call paragraph("Tafelwerk Entry") %}{{ spacing(20, 20) }}{{ in_tables }}{% endcall %}
  {% call paragraph("Tafelwerk Result", "TafelwerkEntry", bold=true) %}{% endcall %}
  {% call paragraph("Tafelwerk Key Label", "TafelwerkEntry", scale=80) %}{{ spacing(60, 20) }}{% endcall %}
  {% call paragraph("Tafelwerk Gap") %}
    <w:spacing w:before="0" w:after="0" w:line="120" w:lineRule="exact"/>
  {% endcall %}
  {% call paragraph("Tafelwerk Figures") %}
    <w:spacing w:before="0" w:after="0" w:line="240" w:lineRule="auto"/>{{ in_tables }}
  {% endcall %}
  {% for id, half_points in figure_sizes|dictsort %}
    <w:style w:type="paragraph" w:customStyle="1" w:styleId="{{ id }}">
      <w:name w:val="Tafelwerk Figures {{ half_points // 2 }}{{ ".5" if half_points is odd }} pt"/>
      <w:basedOn w:val="TafelwerkFigures"/>
      <w:rPr><w:sz w:val="{{ half_points }}"/></w:rPr>
    </w:style>
  {% endfor %}

  <w:style w:type="character" w:styleId="Strong">
    <w:name w:val="Strong"/>
    <w:rPr><w:b/></w:rPr>
  </w:style>
  <w:style w:type="character" w:styleId="FootnoteReference">
    <w:name w:val="footnote reference"/>
    <w:rPr><w:vertAlign w:val="superscript"/></w:rPr>
  </w:style>
  <w:style w:type="character" w:customStyle="1" w:styleId="TafelwerkMarked">
    <w:name w:val="Tafelwerk Marked"/>
    <w:rPr><w:b/>{{ border("bdr", 4, 0) }}</w:rPr>
  </w:style>
  {{ table("Tafelwerk Table", 0) }}
  {{ table("Tafelwerk List", 110) }}
</w:styles>
