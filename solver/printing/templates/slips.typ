#import "common.typ": *
#show: paper.with(words.slips, size: 9pt)
#set page(margin: 10mm)

// A zero-width space lets a link break anywhere.
#let breakable(link) = link.clusters().join(sym.zws)

#let slip(it) = grid.cell(breakable: false, block(width: 100%, inset: 4mm, grid(
  columns: (1fr, 29mm),
  rows: (auto, auto),
  gutter: 3mm,
  {
    par(text(size: 11pt, strong(it.student)))
    par(joined((it.group, data.heading.discipline, data.heading.title), " · "))
    if it.code != "" [#words.sign_in_code: \ #text(font: "DejaVu Sans Mono", size: 12pt, strong(it.code))]
  },
  if it.qr != "" { drawing(it.qr, width: 29mm) },
  grid.cell(colspan: 2, {
    par(text(font: "DejaVu Sans Mono", size: 7pt, breakable(it.link)))
    par(text(size: 7.5pt, fill: grey, words.sign_in_help))
  }),
)))

#grid(columns: (1fr, 1fr), stroke: (paint: grey, thickness: 0.4pt, dash: "dashed"), ..data.slips.map(slip))
