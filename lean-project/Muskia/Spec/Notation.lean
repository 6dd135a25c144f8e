import Muskia.Spec.Command
/-!
# The words of a generated term

Lean reads a flat call much faster than nested constructors, and so do people.
-/

namespace Muskia.Notation

infixr:20 " ;; " => Cmd.seq

export Cmd (skip save saveLayer foreign)
export Edge (hard soft softPath softRect)
export Blend (srcOver dstIn)
export Num (neg)

abbrev rect (edge : Edge) (l t r b : Num) : Shape := ⟨.rect, edge, ⟨l, t, r, b⟩, 0⟩
abbrev rrect (radii : Symbol) (rx ry : Num) (edge : Edge) (l t r b : Num) : Shape :=
  ⟨.rrect radii rx ry, edge, ⟨l, t, r, b⟩, 0⟩
abbrev path (content : Symbol) (edge : Edge) (l t r b : Num) : Shape := ⟨.path content, edge, ⟨l, t, r, b⟩, 0⟩
abbrev stroke (content : Symbol) (width : Num) (edge : Edge) (l t r b : Num) : Shape :=
  ⟨.stroke content width, edge, ⟨l, t, r, b⟩, 0⟩
abbrev inverse (content : Symbol) (edge : Edge) (l t r b : Num) : Shape := ⟨.inverse content, edge, ⟨l, t, r, b⟩, 0⟩
abbrev atLeast (content : Symbol) (l t r b : Num) : Shape := ⟨.atLeast content, .hard, ⟨l, t, r, b⟩, 0⟩
abbrev image (content : Symbol) (edge : Edge) (l t r b : Num) : Shape := ⟨.image content, edge, ⟨l, t, r, b⟩, 0⟩
abbrev near (edge : Edge) (l t r b : Num) : Shape := ⟨.near, edge, ⟨l, t, r, b⟩, 0⟩
abbrev glyphs (l t r b : Num) : Shape := ⟨.glyphs, .soft, ⟨l, t, r, b⟩, 0⟩

abbrev spelled (spelling : Symbol) (shape : Shape) : Shape := ⟨shape.outline, shape.edge, shape.box, spelling⟩

abbrev translate (x y : Num) : Cmd := .transform (.concat (.translation x y))
abbrev concat (sx kx tx ky sy ty : Num) : Cmd := .transform (.concat ⟨sx, kx, tx, ky, sy, ty⟩)
abbrev setMatrix (sx kx tx ky sy ty : Num) : Cmd := .transform (.set ⟨sx, kx, tx, ky, sy, ty⟩)

abbrev clip (shape : Shape) : Cmd := .clip false shape
abbrev clipOut (shape : Shape) : Cmd := .clip true shape

abbrev draw (shape : Shape) (paint : Paint) : Cmd := .draw (some shape) paint
abbrev drawPaint (paint : Paint) : Cmd := .draw none paint

/-- Glyphs, dashes and hairlines can paint a pixel more than once, so they count as two draws. -/
abbrev drawOverlapping (shape : Shape) (paint : Paint) : Cmd := draw shape paint ;; draw shape paint

/-- Commands that no step touches, and that leave the canvas state as it was. The number names them and
the state that they start from. No other symbol is this large. -/
abbrev untouched (run : Nat) : Cmd := foreign (Nat.add 0x100000000 run)

abbrev rgba (red green blue alpha : Num) : Paint := ⟨.solid red green blue, alpha, [], .srcOver⟩

/-- The 32-bit float nearest to a number of steps, which make 0 or from 2⁻¹⁰ to 1. A tie goes up. -/
def nearestFloat (steps : Nat) : Num :=
  let unit := 2 ^ (159 + (steps / 2 ^ 182).log2)
  .ofNatSteps ((steps + unit / 2) / unit * unit)

def f32 (decimal : Num) : Num := nearestFloat (decimal.excess 0)

/-- A level from 0 to 255, divided by 255. -/
def byte (level : Nat) : Num := nearestFloat (level * Num.scale / 255)

/-- The same as `SkColor4f::FromColor` does it, which multiplies by the float nearest to 1/255. -/
def skByte (level : Nat) : Num := nearestFloat (level * 0x808081 * 2 ^ 161)

abbrev packed (channel : Nat → Num) (hex : Nat) : Paint :=
  let part (shift : Nat) := channel (hex >>> shift % 256)
  rgba (part 24) (part 16) (part 8) (part 0)

/-- `0xRRGGBBAA`. -/
abbrev color (hex : Nat) : Paint := packed byte hex
abbrev skColor (hex : Nat) : Paint := packed skByte hex

/-- Paints whatever the symbol stands for. -/
abbrev uninterpreted (content : Symbol) (blend : Blend) : Paint := ⟨.other content false, 1, [], blend⟩

abbrev box (l t r b : Num) : Option Rect := some ⟨l, t, r, b⟩

abbrev layer (bounds : Option Rect) (filters : List Filter) (blend : Blend) : LayerPaint :=
  ⟨bounds, none, .none, filters, blend⟩

/-- Its image filter only filters colours, and comes first in `filters`. -/
abbrev paddedLayer (bounds : Option Rect) (filters : List Filter) (blend : Blend) : LayerPaint :=
  ⟨bounds, none, .plain, filters, blend⟩

abbrev filteredLayer (bounds : Option Rect) (imageFilter : ImageFilter) (filters : List Filter) (blend : Blend) :
    LayerPaint := ⟨bounds, some imageFilter, .plain, filters, blend⟩

/-- Its image filter is `whole`, which gives the image that `imageFilter` gives. -/
abbrev idlyFilteredLayer (bounds : Option Rect) (imageFilter : ImageFilter) (whole : Symbol) (filters : List Filter)
    (blend : Blend) : LayerPaint := ⟨bounds, some imageFilter, .idle whole, filters, blend⟩

end Muskia.Notation
