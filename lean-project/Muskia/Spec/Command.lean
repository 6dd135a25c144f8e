import Muskia.Spec.Geometry
/-!
# The commands of μSkia

This is all that the converter can write. `Denote.lean` says what it means.
-/

namespace Muskia

/-! ## Shapes -/

inductive Outline where
  | rect
  /-- A rounded rectangle or an oval, with its largest radii. The symbol is 0 if all eight are equal. -/
  | rrect (radii : Symbol) (rx ry : Num)
  /-- Some part of the box. -/
  | path (content : Symbol)
  /-- The same, for a stroke. The box includes its width, caps and joins. -/
  | stroke (content : Symbol) (width : Num)
  /-- The same, for an image, which Skia fills as a rectangle. -/
  | image (content : Symbol)
  /-- Some part of the box and of two pixels around it, as hairlines and blurs need. -/
  | near
  /-- The same, for glyphs, which Skia draws from masks. -/
  | glyphs
  /-- An inverse fill, whose path lies in the box. -/
  | inverse (content : Symbol)
  /-- All of the box, and perhaps more: the bounds of a layer that Skia may fold on loading, or the
  cull rectangle of a nested picture, which Skia draws whole or not at all. -/
  | atLeast (content : Symbol)

/-- How Skia treats the pixels on an edge. `soft` is a clip's way, which a few draws share. Any other
draw is a `softPath` if the scan converter fills it, and else a `softRect`. -/
inductive Edge where
  | hard | soft | softPath | softRect

structure Shape where
  outline : Outline
  edge : Edge
  box : Rect
  /-- Tells apart two ways to write one shape, which Skia covers alike but for their edges. -/
  spelling : Symbol

inductive Transform where
  | concat (matrix : Matrix)
  /-- Relative to the matrix at the start of playback. -/
  | set (matrix : Matrix)

/-! ## Paints -/

/-- A colour that is not premultiplied. -/
structure Straight where
  (red green blue alpha : Num)

/-- `hasSeams` says that its colour jumps along some line, as where a gradient repeats. -/
inductive Shader where
  | solid (red green blue : Num)
  /-- A gradient with opaque stops and no gaps. -/
  | opaque (content : Symbol) (hasSeams : Bool)
  /-- Any image: a bitmap, another shader, or what a run of text or a blurred draw paints. -/
  | other (content : Symbol) (hasSeams : Bool)
  /-- Either of those, for a gradient that mixes its stops in sRGB. `layout` names all of it but their
  colours. Both count only in `Rounding.lean`. -/
  | gradient (content : Symbol) (hasSeams isOpaque : Bool) (layout : Symbol) (stops : List Straight)

/-- What a colour matrix makes of one channel. -/
structure Row where
  (red green blue offset : Num)

/-- A function of one pixel's colour. The rows of a matrix count only in `Rounding.lean`. -/
inductive Filter where
  | fade (alpha : Num)
  | luma
  /-- Blends a colour onto the pixel with SrcIn. -/
  | tint (red green blue alpha : Num)
  /-- A colour matrix that keeps alpha, and takes no colour out of the gamut. -/
  | affine (content : Symbol) (rows : List Row)
  /-- One that keeps alpha, and may clamp. -/
  | matrix (content : Symbol) (rows : List Row)

/-- The weight of one colour in a Porter-Duff blend, in terms of the other colour's alpha. -/
inductive Factor where
  | zero | one | alpha | inverse

inductive Blend where
  | porterDuff (src dst : Factor)
  /-- Multiply, Plus, Screen and the like, which differ only where both colours are present. -/
  | mix (mode : Symbol)
  | other (content : Symbol)
  /-- SrcOver, for text that asks to be blended channel by channel. A layer turns that off. -/
  | lcd

abbrev Blend.srcOver : Blend := .porterDuff .one .inverse
abbrev Blend.dstIn : Blend := .porterDuff .zero .alpha
abbrev Blend.src : Blend := .porterDuff .one .zero

/-- Whether blending a transparent pixel changes nothing. -/
def Blend.ignoresTransparent : Blend → Bool
  | .porterDuff _ .one | .porterDuff _ .inverse | .mix _ => true
  | _ => false

/-- The stages of a draw, in order. -/
structure Paint where
  shader : Shader
  alpha : Num
  filters : List Filter
  blend : Blend

/-- Skia pads a layer that has an image filter, even one that only filters colours. -/
inductive Padding where
  | none | plain
  /-- The filter ends in a stage that changes nothing but the padding. The symbol names all of the filter. -/
  | idle (filter : Symbol)

/-- Any function of the whole image. With a `reach`, it carries no colour further than that many
pixels, and makes none of its own. -/
structure ImageFilter where
  content : Symbol
  reach : Option Nat

/-- The stages of a layer's Restore, in order. Its alpha is one of the filters. -/
structure LayerPaint where
  bounds : Option Rect
  imageFilter : Option ImageFilter
  padding : Padding
  filters : List Filter
  blend : Blend

inductive Cmd where
  | skip
  | seq (first second : Cmd)
  | transform (change : Transform)
  | clip (isDifference : Bool) (shape : Shape)
  /-- With no shape, it fills the clip. -/
  | draw (shape : Option Shape) (paint : Paint)
  | save (body : Cmd)
  | saveLayer (layer : LayerPaint) (body : Cmd)
  /-- Commands that are not on the allow-list. The symbol names them and all that they can see. -/
  | foreign (content : Symbol)

end Muskia
