import Muskia.Layer.Machine
import Muskia.Check.Paint
/-!
# The side conditions of the rewrite rules

Definitions only. Those without a world `w` can be decided from the commands alone.
-/

namespace Muskia.Rule

noncomputable section

variable {R : Type} [Scalar R] (w : World R)

/-! ## Commands -/

/-- Tests each draw and layer that lands on the current surface. Foreign content fails. -/
def allItems (onDraw : Paint → Bool) (onLayer : LayerPaint → Bool) : Cmd → Bool
  | .seq first second => allItems onDraw onLayer first && allItems onDraw onLayer second
  | .save body => allItems onDraw onLayer body
  | .draw _ paint => onDraw paint
  | .saveLayer l _ => onLayer l
  | .foreign _ _ => false
  | _ => true

/-- Nothing reads the surface at another point than the one it writes. -/
abbrev isPointwise := allItems (fun _ => true) (fun _ => true)

abbrev onlySrcOver := allItems (·.blend.isSrcOver) (·.blend.isSrcOver)

/-- Only matrices, clips and Saves. -/
abbrev paintsNothing := allItems (fun _ => false) (fun _ => false)

def onlyClips : Cmd → Bool
  | .seq first second => onlyClips first && onlyClips second
  | .skip | .clip _ _ => true
  | _ => false

/-! ## Paints -/

/-- The colour that a draw hands to its blend. -/
def source (paint : Paint) (space : w.Space) (p : w.Point) : Color R :=
  applyFilters w (.fade paint.alpha :: paint.filters) (paint.shader.color w space p)

def isOpaque (paint : Paint) : Bool :=
  paint.shader.isOpaque && (.fade paint.alpha :: paint.filters).all Filter.keepsOpaque

/-! ## Layers -/

/-- No image filter, or one that only applies colour filters. -/
def filtersPixels (l : LayerPaint) : Bool :=
  match l.imageFilter with
  | .other _ => false
  | _ => true

/-- All the colour filters of a Restore, in order. -/
def stages (l : LayerPaint) : List Filter :=
  match l.imageFilter with
  | .color filters => filters ++ .fade l.alpha :: l.filters
  | _ => .fade l.alpha :: l.filters

/-- Where the layer is transparent, its Restore changes nothing. -/
def ignoresTransparent (l : LayerPaint) : Bool :=
  filtersPixels l && (allKeepTransparent (stages l) && l.blend.ignoresTransparent)

/-- The layer's pixels reach its blend as they are. -/
structure Unfiltered (l : LayerPaint) : Prop where
  imageFilter : l.imageFilter = .none
  alpha : l.alpha = Num.one
  filters : l.filters = []

/-- A DstIn layer that erases wherever it is transparent. Skia ignores its bounds. -/
structure Mask (l : LayerPaint) : Prop where
  imageFilter : l.imageFilter = .none
  blend : l.blend = .dstIn
  filters : allKeepTransparent l.filters = true

/-! ## Geometry -/

/-- Whether a command may change the point `p`. -/
def touches (p : w.Point) : Cmd → w.Canvas → Bool
  | .seq first second, canvas => touches p first canvas || touches p second (first.after w canvas)
  | .save body, canvas => touches p body canvas
  | .draw shape paint, canvas => canvas.clip p && paint.style.covers w shape canvas.view.current p
  | .saveLayer l body, canvas => canvas.clip p &&
    (!ignoresTransparent l || (l.keeps w canvas.view.current p && touches p body ⟨canvas.view, w.everywhere⟩))
  | .foreign _ _, _ => true
  | _, _ => false

/-- No two draws or layers on the current surface touch the same point. -/
def NoOverlap : Cmd → w.Canvas → Prop
  | .seq first second, canvas => NoOverlap first canvas ∧ NoOverlap second (first.after w canvas) ∧
    ∀ p, touches w p first canvas = false ∨ touches w p second (first.after w canvas) = false
  | .save body, canvas => NoOverlap body canvas
  | _, _ => True

/-- The image is transparent all over the clip. -/
def OnTransparent (canvas : w.Canvas) (image : w.Image) : Prop :=
  ∀ p, canvas.clip p = true → image p = .transparent

/-! ## Folding -/

/-- `Carries w filters blend a b`: `b` is `a` with `filters` applied to the colour of each draw and
layer, in whatever spelling, and with `blend` in place of its own. -/
inductive Carries (filters : List Filter) (blend : Blend) : Cmd → Cmd → Prop where
  | idle {c} : paintsNothing c = true → Carries filters blend c c
  | seq {a a' b b'} : Carries filters blend a a' → Carries filters blend b b' →
    Carries filters blend (.seq a b) (.seq a' b')
  | save {a a'} : Carries filters blend a a' → Carries filters blend (.save a) (.save a')
  | draw {shape} {old new : Paint} (copies : old.blend.copiesOntoTransparent = true)
    (style : new.style = old.style) (blends : new.blend = blend)
    (color : ∀ space p, source w new space p = applyFilters w filters (source w old space p)) :
    Carries filters blend (.draw shape old) (.draw shape new)
  | layer {body} {old new : LayerPaint} (copies : old.blend.copiesOntoTransparent = true)
    (effect : new.imageFilter = old.imageFilter) (bounds : new.keeps w = old.keeps w)
    (blends : new.blend = blend)
    (color : ∀ c, applyFilters w (.fade new.alpha :: new.filters) c =
      applyFilters w filters (applyFilters w (.fade old.alpha :: old.filters) c)) :
    Carries filters blend (.saveLayer old body) (.saveLayer new body)

end

end Muskia.Rule
