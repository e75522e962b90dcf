// The look of every PDF. Lengths that the layout reckons with arrive as arguments.

#let booklet(title, footer, first-page, margin, indent, body) = {
  set document(title: title, date: none)
  set text(font: ("New Computer Modern", "New Computer Modern Math", "Libertinus Serif"), lang: "ru")
  set par(justify: true, leading: .6em, spacing: .85em)
  set page(paper: "a4", margin: margin, header-ascent: 35%, footer: {
    set text(8.5pt)
    set par(justify: false)
    grid(columns: (1fr, 4em), align: (left, right), footer, context str(here().page() + first-page - 1))
  })
  set list(indent: .6em, marker: [—])
  set enum(indent: .6em)
  show raw: set text(.95em)
  show heading: set par(justify: false)
  show heading: set text(hyphenate: false)
  show heading.where(level: 2): set text(11.5pt)
  show heading.where(level: 2): set block(above: 1.35em, below: .75em)
  show math.equation: set text(font: ("New Computer Modern Math", "New Computer Modern", "Libertinus Serif"))
  show math.equation.where(block: true): set align(left)
  show math.equation.where(block: true): set block(inset: (left: indent), spacing: .85em)
  body
}

#let pages(subject, name, landscape, size, body) = page(
  flipped: landscape,
  header: {
    set text(8.5pt, style: "italic")
    set par(justify: false)
    block(stroke: (bottom: .4pt), inset: (bottom: 4pt), grid(
      columns: (auto, 1fr), column-gutter: 2em, align: (left + bottom, right + bottom), subject, name,
    ))
  },
  {
    set text(size)
    body
  },
)

// The bookmark is shorter than the title.
#let opening(title, bookmark) = {
  show heading: block(sticky: true, below: 10pt, text(13.5pt, title))
  heading(level: 1, bookmark)
}

#let fields(..blanks) = block(above: 2.2em, below: 1.4em, par(justify: false, {
  for (name, length) in blanks.pos() [#name #box(width: length, stroke: (bottom: .4pt), outset: (bottom: 2pt)) ]
}))

#let lead(body) = block(sticky: true, width: 100%, par(body))

// Typst lets a formula in a line overhang it, and so cross the rule of a table.
#let tall(formula) = text(top-edge: "bounds", bottom-edge: "bounds", formula)

#let squeezed(formula) = layout(room => {
  let width = measure(formula).width
  if width <= room.width { formula } else {
    scale(room.width / width * 100%, origin: top + left, reflow: true, block(width: width, formula))
  }
})

#let continued(indent, first, ..rest) = block(breakable: false, width: 100%, {
  first
  pad(left: indent, rest.pos().join())
})

#let picture(svg, width, caption) = block(breakable: false, width: 100%, spacing: 1.2em, align(center, {
  image(svg, format: "svg", width: width)
  par(justify: false, text(9.5pt, caption))
}))

// Frames and signs tell the notes apart, since they are printed in black.
#let note(kind, title, body) = block(
  width: 100%,
  inset: (x: 8pt, y: 6pt),
  spacing: 1em,
  stroke: if kind == "warning" { 1.4pt } else if kind == "success" { .4pt } else { (left: 1.4pt + luma(45%)) },
  {
    block(sticky: body != none, strong({
      if kind == "success" [$checkmark$ ]
      title
    }))
    body
  },
)

#let corrected(correction, value) = {
  text(.85em, style: "italic", correction)
  linebreak()
  value
}

#let sheet(caption, size, inset, widths, heights, aligns, whole, head-rows, head, body) = block(
  breakable: not whole,
  width: 100%,
  spacing: 1.1em,
  {
    set par(justify: false)
    if caption != none { block(sticky: true, below: .6em, text(9.5pt, caption)) }
    set text(size, hyphenate: false)
    set par(leading: .45em)
    table(
      columns: widths,
      rows: heights,
      inset: (x, y) => (x: inset, y: if heights.at(y, default: auto) == auto { .45em } else { 0em }),
      stroke: .4pt,
      fill: (x, y) => if y < head-rows { luma(94%) },
      align: (x, y) => horizon + if y < head-rows { center } else { aligns.at(x) },
      ..if head-rows > 0 { (table.header(..head),) },
      ..body,
    )
  },
)
