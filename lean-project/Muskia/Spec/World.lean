import Muskia.Spec.Canvas
import Muskia.Spec.Color
/-!
# The abstract model

A `World` gives a meaning to every symbol, and to all else that the model leaves open. Theorems hold
in all worlds, so in the one that Skia is.
-/

namespace Muskia

abbrev Image (R : Type) := Pixel → Color R

structure World (R : Type) [Scalar R] where
  /-- The paper's case: a pixel is a point, on an sRGB surface with alpha and no LCD text. -/
  isIdeal : Bool
  /-- Whether a shape that is no `RoundBox` holds a point, in the ideal case. -/
  holds : Outline → Rect → Matrix → Pixel → Bool
  /-- Whether a shape with a hard edge takes a pixel on that edge. -/
  takes : Shape → Space → EdgeKey → Pixel → Bool
  /-- How much of a pixel on its edge a shape with a soft edge covers. -/
  coverage : Shape → Space → EdgeKey → Pixel → R
  /-- Whether the outermost surface has no alpha channel. -/
  lacksAlpha : Bool
  /-- An sRGB colour, in the colour space of the surface. -/
  convert : Num → Num → Num → Color R
  lcd : Color R → Color R → Color R
  shade : Symbol → Space → Image R
  /-- Skia's weights are 0.2126 and 0.7152. Blue has the rest. -/
  (lumaRed lumaGreen : R)
  /-- The weights that give red, green and blue, for `Filter.affine`. -/
  rows : Symbol → Color R × Color R × Color R
  /-- The colour that a matrix gives, before its alpha is multiplied in. -/
  recolor : Symbol → Color R → Color R
  blend : Symbol → Color R → Color R → Color R
  imageFilter : ImageFilter → Space → Image R → Image R
  /-- What a draw, and a layer with the given content, do when their numbers are out of range. -/
  drawOutOfRange : Option Shape → Paint → Canvas → Pixel → Color R → Color R
  layerOutOfRange : LayerPaint → Image R → Canvas → Pixel → Color R → Color R
  /-- Skia divides a colour by its alpha before it applies a matrix. -/
  recolor_scale (content : Symbol) (c : Color R) {k : R} : k ≠ 0 → recolor content (c.scale k) = recolor content c
  /-- A filter with a reach sees no further. -/
  imageFilter_near {content : Symbol} {reach : Nat} {space : Space} {a b : Image R} {p : Pixel} :
    (∀ q, p.isNear q reach → a q = b q) → imageFilter ⟨content, reach⟩ space a p = imageFilter ⟨content, reach⟩ space b p
  /-- And it makes nothing out of nothing. -/
  imageFilter_transparent {content : Symbol} {reach : Nat} {space : Space} {p : Pixel} :
    imageFilter ⟨content, reach⟩ space (fun _ => .transparent) p = .transparent

end Muskia
