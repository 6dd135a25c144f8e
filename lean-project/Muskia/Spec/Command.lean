import Muskia.Spec.Scalar
/-!
# The commands of μSkia

This is all that the converter can write. `Denote.lean` says what it means.
-/

namespace Muskia

noncomputable section

/-- Names content that is not interpreted. Equal symbols stand for equal content. -/
abbrev Symbol := Nat

/-! ## Geometry -/

structure Rect where
  (left top right bottom : Num)

/-- The map `(x, y) ↦ (sx·x + kx·y + tx, ky·x + sy·y + ty)`. -/
structure Matrix where
  (sx kx tx ky sy ty : Num)

inductive Shape where
  | everywhere
  | rect (box : Rect)
  /-- Some part of `box`. -/
  | within (outline : Symbol) (box : Rect)
  /-- Any set of points, such as an inverse fill. -/
  | unbounded (outline : Symbol)

/-- The converter hands out symbols from 1, so that 0 is free for this. -/
abbrev Shape.oval (box : Rect) : Shape := .within (nat_lit 0) box
abbrev Shape.rrect (radii : Symbol) (box : Rect) : Shape := .within radii box
abbrev Shape.path (verbs : Symbol) (hull : Rect) : Shape := .within verbs hull

inductive Style where
  | fill
  | stroke (pen : Symbol)

inductive ClipOp where
  | intersect
  | difference

inductive Transform where
  | concat (matrix : Matrix)
  /-- Relative to the matrix at the start of playback. -/
  | set (matrix : Matrix)
  /-- Concatenates a matrix that is not interpreted, such as one with perspective. -/
  | warp (matrix : Symbol)

/-! ## Paints -/

inductive GradientKind where
  | linear | radial | sweep | conical

inductive TileMode where
  | clamp | repeated | mirror | decal

inductive Shader where
  | solid (red green blue : Num)
  | gradient (content : Symbol) (kind : GradientKind) (tile : TileMode) (stopAlphas : List Num)
  /-- Any image: a bitmap, another shader, or all that a run of text or a blurred draw paints. -/
  | other (content : Symbol)

/-- A function of one pixel's colour. -/
inductive Filter where
  | fade (alpha : Num)
  | luma
  /-- A colour matrix, with the row that gives its alpha. -/
  | matrix (content : Symbol) (red green blue alpha offset : Num)
  /-- Blends a colour onto the pixel with SrcIn. -/
  | tint (red green blue alpha : Num)
  | other (content : Symbol)

/-- The weight of one colour in a Porter-Duff blend, in terms of the other colour's alpha. -/
inductive Factor where
  | zero | one | alpha | inverse

inductive Blend where
  | porterDuff (src dst : Factor)
  /-- Multiply, Plus, Screen and the like, which differ only where both colours are present. -/
  | mix (mode : Symbol)
  | other (content : Symbol)

abbrev Blend.srcOver : Blend := .porterDuff .one .inverse
abbrev Blend.dstIn : Blend := .porterDuff .zero .alpha
abbrev Blend.src : Blend := .porterDuff .one .zero

/-- The stages of a draw, in order. -/
structure Paint where
  style : Style
  shader : Shader
  alpha : Num
  filters : List Filter
  blend : Blend

/-! ## Layers -/

inductive ImageFilter where
  | none
  /-- One that only applies colour filters. -/
  | color (filters : List Filter)
  /-- Any function of the whole image. -/
  | other (content : Symbol)

/-- The stages of a layer's Restore, in order. -/
structure LayerPaint where
  bounds : Option Rect
  imageFilter : ImageFilter
  alpha : Num
  filters : List Filter
  blend : Blend
  /-- Whether Skia may fold the layer into its one draw on loading, and so lose the bounds. -/
  foldable : Bool
  /-- Names all that decides whether Skia honours the bounds, where that is in boundsKey. -/
  boundsKey : Symbol

inductive Cmd where
  | skip
  | seq (first second : Cmd)
  | transform (change : Transform)
  | clip (op : ClipOp) (shape : Shape)
  | draw (shape : Shape) (paint : Paint)
  | save (body : Cmd)
  | saveLayer (layer : LayerPaint) (body : Cmd)
  /-- Anything else, such as a layer with a backdrop. It may run `body` in any way it likes. -/
  | foreign (content : Symbol) (body : Cmd)

end

end Muskia
