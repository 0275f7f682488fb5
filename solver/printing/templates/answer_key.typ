#import "common.typ": *
#show: paper.with(words.key + ": " + data.heading.title, size: 8pt)
#set page(flipped: true, margin: (x: 10mm, top: 10mm, bottom: 14mm), footer: running-foot(words.key_help))

#let row(it) = {
  let shown = if it.key { strong } else { cell => cell }
  let name = with-unit(symbol-text(it.symbol), it.unit)
  let star = if it.choice { "*" }
  let named = if it.symbol.at(0) == "" { (table.cell(colspan: 2, it.title + star),) } else { (it.title + star, name) }
  named + it.cells.map(shown)
}

// A redesign repeats the titles and symbols of the first pass, so only its group tells the two apart.
#let grouped(rows, columns) = for (number, it) in rows.enumerate() {
  if it.group != "" and (number == 0 or it.group != rows.at(number - 1).group) {
    (table.header(level: 3, table.cell(colspan: columns, fill: luma(247), emph(it.group))),)
  }
  row(it)
}

= #words.key: #data.heading.title
#joined((data.heading.discipline, data.heading.term, data.heading.instructor), " · ")

#for (number, part) in data.blocks.enumerate() {
  let count = part.students.len()
  if number > 0 { pagebreak(weak: true) }
  table(
    columns: (62mm, auto) + (19mm,) * count,
    align: (x, y) => horizon + if x < 2 { left } else { center },
    stroke: rule,
    inset: (x: 2.5pt, y: 2.8pt),
    table.header(
      table.cell(colspan: 2, rowspan: 2, words.quantity),
      ..part.students.map(it => text(size: 7pt, hyphenate: true, joined((it.name, it.group), linebreak()))),
      ..part.students.map(it => strong(it.code)),
    ),
    ..part.stages.map(stage => (
      table.header(level: 2, table.cell(colspan: count + 2, fill: luma(235), strong(stage.title))),
      grouped(stage.rows, count + 2),
    )).flatten(),
  )
}
