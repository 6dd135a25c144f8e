prelude
import Muskia.Check.Scene
import Muskia.Thm.Area
/-!
# What a scene means, as a whole and pixel by pixel
-/

namespace Muskia

noncomputable section

open Color

variable {R : Type} [Scalar R] (w : World R)

abbrev World.Painter := w.Canvas → w.Image → w.Image

def Area.gate (area : Area) (canvas : w.Canvas) : w.Region := fun p =>
  canvas.clip p && area.has w canvas.view p

def Ink.image (view : w.View) (body : w.Painter) : Ink → w.Image
  | .shader frame paint => fun p => paint.color w (frame.space w view) p
  | .group => body ⟨view, w.everywhere⟩ w.blank
  | .imageFilter frame content =>
    let space := frame.space w view
    w.imageFilter content space
      (body ⟨⟨w.enter space space, w.enter space view.origin⟩, w.everywhere⟩ w.blank)

def Scene.paint : Scene → w.Painter
  | .nil, _, image => image
  | .item below x body, canvas, image =>
    composite w (x.area.gate w canvas) x.filters x.blend (x.ink.image w canvas.view body.paint)
      (below.paint canvas image)
  | .foreign below area frame content body, canvas, image =>
    w.foreign content ⟨⟨frame.space w canvas.view, canvas.view.origin⟩, area.gate w canvas⟩ body.paint
      (below.paint canvas image)

variable (view : w.View) (p : w.Point)

/-- What an unclipped scene makes of one pixel. -/
def Scene.pixel (scene : Scene) (dst : Color R) : Color R :=
  scene.paint w ⟨view, w.everywhere⟩ (fun _ => dst) p

/-- The colour that an item blends. -/
def Item.source (x : Item) (body : Scene) : Color R :=
  applyFilters w x.filters (x.ink.image w view (body.paint w) p)

def Item.pixel (x : Item) (body : Scene) (dst : Color R) : Color R :=
  bif x.area.has w view p then x.blend.apply w dst (x.source w view p body) else dst

theorem Scene.pixel_item (below body : Scene) (x : Item) (dst : Color R) :
    (Scene.item below x body).pixel w view p dst = x.pixel w view p body (below.pixel w view p dst) :=
  rfl

theorem Item.pixel_group (area : Area) (filters : List Filter) (blend : Blend) (body : Scene)
    (dst : Color R) :
    Item.pixel w view p ⟨area, .group, filters, blend⟩ body dst =
      bif area.has w view p then blend.apply w dst (applyFilters w filters (body.pixel w view p transparent))
      else dst :=
  rfl

theorem Scene.paint_item (below body : Scene) (x : Item) (canvas : w.Canvas) (image : w.Image) :
    (Scene.item below x body).paint w canvas image p =
      bif canvas.clip p then x.pixel w canvas.view p body (below.paint w canvas image p)
      else below.paint w canvas image p := by
  show cond (canvas.clip p && _) _ _ = _
  cases canvas.clip p <;> rfl

theorem Scene.all_implies {weak strong : Item → Bool} {scene : Scene} (h : scene.all strong = true)
    (implies : ∀ x, strong x = true → weak x = true) : scene.all weak = true := by
  induction scene with
  | nil => rfl
  | foreign => exact Bool.noConfusion h
  | item below x _ ih =>
    show (weak x ⊓ below.all weak) = true
    rw [implies x (of_both h).left, ih (of_both h).right]
    rfl

theorem Scene.pointwise_of_all {test : Item → Bool} {scene : Scene} (h : scene.all test = true) :
    scene.isPointwise = true :=
  all_implies h fun _ _ => rfl

theorem Scene.paint_pointwise {scene : Scene} (h : scene.isPointwise = true) (canvas : w.Canvas)
    (image : w.Image) :
    scene.paint w canvas image p =
      bif canvas.clip p then scene.pixel w canvas.view p (image p) else image p := by
  induction scene with
  | nil => cases canvas.clip p <;> rfl
  | foreign => exact Bool.noConfusion h
  | item below x body ih =>
    rw [paint_item, ih h, pixel_item]
    cases canvas.clip p <;> rfl

theorem Scene.of_isEmpty {scene : Scene} (h : scene.isEmpty = true) : scene = .nil := by
  cases scene <;> first | rfl | exact Bool.noConfusion h

theorem applyFilters_join (first second : List Filter) (c : Color R) :
    applyFilters w (join first second) c = applyFilters w second (applyFilters w first c) := by
  induction first generalizing c with
  | nil => rfl
  | cons _ _ ih => exact ih _

theorem applyFilters_opaque {filters : List Filter} (h : every Filter.keepsOpaque filters = true)
    {c : Color R} (full : c.a = Scalar.one) : (applyFilters w filters c).a = Scalar.one := by
  induction filters generalizing c with
  | nil => exact full
  | cons _ _ ih => exact ih (of_both h).right (Filter.apply_opaque w (of_both h).left full)

theorem Item.source_opaque {x : Item} (h : x.isOpaque = true) (body : Scene) :
    (x.source w view p body).a = Scalar.one := by
  have ⟨_, ink, _, _⟩ := x
  cases ink with
  | shader => exact applyFilters_opaque w (of_both h).right (Shader.color_opaque w (of_both h).left _ p)
  | group | imageFilter => exact Bool.noConfusion h

theorem Item.neutral {x : Item} (h : x.isNeutral = true) (dst : Color R) :
    x.blend.apply w dst (applyFilters w x.filters transparent) = dst := by
  rw [applyFilters_transparent w (of_both h).right, Blend.apply_transparent w (of_both h).left]

end

end Muskia
