// Sets the blocks of berm_gui/report/blocks.py, and knows nothing of walls.
// Strings are printed as they stand. Only formulas, which notation.py writes from symbols and numbers, are evaluated.
#let sheet = json("sheet.json")
#let dot = 0.7pt
#let margin = (left: 20mm, right: 15mm, bottom: 16mm)
#let text-width = (a4: 210mm, us-letter: 8.5in).at(sheet.paper) - margin.left - margin.right

#set document(title: if sheet.title == "" { sheet.subject } else { sheet.title })
#set text(font: ("Libertinus Serif", "New Computer Modern", "DejaVu Sans Mono"), size: 10pt, lang: "en")
#set text(ligatures: false, number-width: "tabular")
#set par(leading: 0.55em, spacing: 0.9em)
#set heading(numbering: "1.1")
#show heading.where(level: 1): set text(size: 12.5pt)
#show heading.where(level: 2): set text(size: 10.5pt)
#show heading: set block(above: 1.4em, below: 0.7em)

// A word too long for its column may break anywhere.
#let words(string, longest: 18) = {
  if string.len() < longest { return string }
  show regex("[^\\s-]{" + str(longest) + ",}"): word => word.text.clusters().join(box())
  string
}

#let entry(label, value) = stack(spacing: 4pt, text(size: 7pt, label), block(value + hide[|]))

#let title-block(page-text) = {
  set text(size: 9pt)
  let row(columns, ..cells) = grid(columns: columns, align: top, stroke: 0.5pt, inset: 4pt, ..cells)
  let logo = if sheet.logo {
    (grid.cell(inset: 3pt, image(read("logo", encoding: none), width: 36mm, height: 11mm, fit: "contain")),)
  } else { () }
  stack(
    row(
      (..logo.map(_ => auto), 1fr, 33mm, 23mm),
      ..logo,
      entry("Project", text(size: 10.5pt, weight: "bold", words(sheet.title))),
      entry("Program", sheet.program),
      entry("Page", page-text),
    ),
    row(
      (..sheet.entries.map(((_, value)) => calc.clamp(value.clusters().len(), 12, 40) * 1fr), 23mm),
      ..sheet.entries.map(((label, value)) => entry(label, words(value, longest: 10))),
      entry("Inputs hash", text(font: "DejaVu Sans Mono", size: 7.5pt, sheet.inputs_hash)),
    ),
  )
}

#let paragraph(it) = {
  if it.style == "boxed" {
    block(width: 100%, stroke: 1.4pt, inset: 8pt, text(size: 11.5pt, weight: "bold", words(it.text)))
  } else {
    let body = text(size: if it.style == "note" { 9pt } else { 10pt }, words(it.text, longest: 40))
    block(sticky: it.style == "lead", body)
  }
}

#let data-table(it) = {
  set text(size: 9pt)
  let count = it.columns.len()
  let cell(column, value) = if column.kind == "symbol" {
    value.map(((letter, subscript)) => emph(letter) + sub(typographic: false, size: 0.75em, subscript)).join()
  } else { words(value) }
  // A unit is never split at its stroke.
  let title(column) = strong(column.title.replace("/", "/\u{2060}").replace(" °", "\u{a0}°"))
  let caption = if it.caption == "" { () } else {
    (table.cell(colspan: count, align: left, inset: (x: 0pt), emph(words(it.caption))),)
  }
  let widths = (words: 2.4fr, number: 1fr, symbol: 14mm, unit: 16mm)
  block(breakable: it.rows.len() > 16, above: 1em, below: 1em, table(
    columns: it.columns.map(column => widths.at(column.kind)),
    align: it.columns.map(column => if column.kind == "number" { right } else { left }),
    inset: (x: 4pt, y: 3pt),
    stroke: (_, y) => (bottom: if y <= caption.len() { 0.6pt } else { 0.25pt + luma(170) }),
    table.header(..caption, ..it.columns.map(column => table.cell(fill: luma(238), title(column)))),
    ..for (index, row) in it.rows.enumerate() {
      let weight = if index in it.bold_rows { strong } else { body => body }
      it.columns.zip(row).map(((column, value)) => table.cell(breakable: false, weight[#cell(column, value)]))
    },
  ))
}

#let panel(it) = box(width: it.width * dot, height: it.height * dot, {
  place(image(bytes(it.svg), format: "svg", width: it.width * dot, height: it.height * dot))
  for label in it.labels {
    let weight = if label.bold { "bold" } else { "regular" }
    let body = box(fill: white, inset: 1.2pt, text(size: 8.5pt, weight: weight, label.text))
    context {
      let size = measure(body)
      let (x, y) = label.at
      place(dx: x * dot - label.anchor.at(0) * size.width, dy: y * dot - label.anchor.at(1) * size.height, body)
    }
  }
})

#let formula(it) = block(breakable: false, above: 1.2em, below: 1.2em, {
  let (symbol, ..sides) = it.lines
  let maths(source) = eval("$display(" + source + ")$")
  text(size: 9pt, it.description)
  pad(left: 6mm, layout(room => {
    set text(top-edge: "bounds", bottom-edge: "bounds")
    let line = box(maths(it.lines.join(" = ")))
    if measure(line).width <= room.width { return line }
    let lines = sides.enumerate().map(((index, side)) => (if index == 0 { maths(symbol) }, box(maths("= " + side))))
    let steps = grid(columns: 2, column-gutter: 3pt, row-gutter: 8pt, align: horizon, ..lines.flatten())
    let width = measure(steps).width
    scale(calc.min(room.width / width, 1) * 100%, reflow: true, box(width: width, steps))
  }))
})

#let setters = (
  heading: it => heading(level: it.level, words(it.text)),
  paragraph: paragraph,
  items: it => enum(spacing: 0.7em, ..it.items.map(words)),
  table: data-table,
  figure: it => figure(stack(dir: ltr, ..it.panels.map(panel)), caption: text(size: 9pt, words(it.caption))),
  formula: formula,
)

#context {
  // The title block grows with its entries, and the margin with it.
  let height = measure(title-block[888 of 888], width: text-width).height
  set page(
    paper: sheet.paper,
    margin: (top: height + 17mm, ..margin),
    header-ascent: 5mm,
    header: context title-block(counter(page).display("1 of 1", both: true)),
    footer: text(size: 8pt, sheet.subject),
  )
  for it in sheet.blocks { setters.at(it.kind)(it) }
}
