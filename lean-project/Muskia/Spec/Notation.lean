import Muskia.Spec.Command
/-!
# The words of a generated term

Lean reads a flat call much faster than nested constructors, and so do people.
-/

namespace Muskia.Notation

noncomputable section

infixr:20 " ;; " => Cmd.seq

export Cmd (skip draw save saveLayer foreign)
export Shape (everywhere unbounded)
export Blend (srcOver dstIn)
export Num (neg)

abbrev rect (l t r b : Num) : Shape := .rect ⟨l, t, r, b⟩
abbrev oval (l t r b : Num) : Shape := .oval ⟨l, t, r, b⟩
abbrev rrect (radii : Symbol) (l t r b : Num) : Shape := .rrect radii ⟨l, t, r, b⟩
abbrev path (verbs : Symbol) (l t r b : Num) : Shape := .path verbs ⟨l, t, r, b⟩

abbrev translate (x y : Num) : Cmd := .transform (.concat ⟨.one, .zero, x, .zero, .one, y⟩)
abbrev concat (sx kx tx ky sy ty : Num) : Cmd := .transform (.concat ⟨sx, kx, tx, ky, sy, ty⟩)
abbrev setMatrix (sx kx tx ky sy ty : Num) : Cmd := .transform (.set ⟨sx, kx, tx, ky, sy, ty⟩)
abbrev warp (matrix : Symbol) : Cmd := .transform (.warp matrix)
abbrev setWarp (matrix : Symbol) : Cmd := setMatrix .one .zero .zero .zero .one .zero ;; warp matrix

abbrev clip (shape : Shape) : Cmd := .clip .intersect shape
abbrev clipOut (shape : Shape) : Cmd := .clip .difference shape

abbrev rgba (red green blue alpha : Num) : Paint := ⟨.fill, .solid red green blue, alpha, [], .srcOver⟩

/-- Paints whatever the symbol stands for. -/
abbrev uninterpreted (content : Symbol) : Paint := ⟨.fill, .other content, .one, [], .srcOver⟩

/-- Its name in the files of muskv 0.1. -/
abbrev ink := uninterpreted

abbrev box (l t r b : Num) : Option Rect := some ⟨l, t, r, b⟩

/-- A layer with no image filter, whose bounds Skia does not lose on loading. -/
abbrev layer (bounds : Option Rect) (alpha : Num) (filters : List Filter) (blend : Blend) : LayerPaint :=
  ⟨bounds, .none, alpha, filters, blend, false, nat_lit 0⟩

end

end Muskia.Notation
