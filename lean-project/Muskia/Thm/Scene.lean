import Muskia.Check.Scene
import Muskia.Thm.Area
import Muskia.Thm.Point
/-!
# What a scene means, as a whole and point by point
-/

namespace Muskia

noncomputable section

open Color

variable {R : Type} [Scalar R] (w : World R)

def Area.clip (area : Area) (canvas : w.Canvas) : w.Region := fun p =>
  canvas.clip p && area.has w canvas.view p

def Source.image (view : w.View) (body : w.Painter) : Source → w.Image
  | .shader frame paint => fun p => paint.color w (frame.space w view) p
  | .group => body ⟨view, w.everywhere⟩ w.transparent
  | .imageFilter frame content =>
    let space := frame.space w view
    w.imageFilter content space
      (body ⟨⟨w.enter space space, w.enter space view.origin⟩, w.everywhere⟩ w.transparent)

def Scene.paint : Scene → w.Painter
  | .nil, _, image => image
  | .item below x body, canvas, image =>
    composite w (x.area.clip w canvas) x.filters x.blend (x.source.image w canvas.view body.paint)
      (below.paint canvas image)
  | .foreign below area frame content body, canvas, image =>
    w.foreign content ⟨⟨frame.space w canvas.view, canvas.view.origin⟩, area.clip w canvas⟩ body.paint
      (below.paint canvas image)

variable (view : w.View) (p : w.Point)

/-- The colour that an item blends. -/
def Item.color (x : Item) (body : Scene) : Color R :=
  applyFilters w x.filters (x.source.image w view (body.paint w) p)

def Item.ops (x : Item) (body : Scene) : List (Op R) :=
  if x.area.has w view p then [⟨x.blend, x.color w view p body⟩] else []

/-- What a pointwise scene does to one point. -/
def Scene.ops : Scene → List (Op R)
  | .item below x body => below.ops ++ x.ops w view p body
  | _ => []

variable {below body : Scene} {x : Item} {test : Item → Bool}

@[simp] theorem Scene.all_item : (Scene.item below x body).all test = (test x && below.all test) :=
  both_eq

@[simp] theorem Scene.isEmpty_iff {scene : Scene} : scene.isEmpty ↔ scene = .nil := by
  cases scene <;> simp [isEmpty]

theorem Scene.paint_item (canvas : w.Canvas) (image : w.Image) :
    (Scene.item below x body).paint w canvas image p =
      Op.run w (if canvas.clip p then x.ops w canvas.view p body else []) (below.paint w canvas image p) := by
  simp only [paint, composite, Area.clip, Item.ops]
  cases canvas.clip p <;> cases x.area.has w canvas.view p <;> rfl

theorem Scene.paint_pointwise {scene : Scene} (h : scene.all test) (canvas : w.Canvas) (image : w.Image) :
    scene.paint w canvas image p =
      Op.run w (if canvas.clip p then scene.ops w canvas.view p else []) (image p) := by
  induction scene with
  | nil => simp [paint, ops]
  | foreign => contradiction
  | item _ _ _ ih => rw [paint_item, ih (by simp_all)]; split <;> simp [ops]

theorem Item.color_group (h : body.all test) (area : Area) (filters : List Filter) (blend : Blend) :
    Item.color w view p ⟨area, .group, filters, blend⟩ body =
      applyFilters w filters (Op.run w (body.ops w view p) transparent) :=
  congrArg (applyFilters w filters) (Scene.paint_pointwise w p h _ _)

/-- Each op comes from an item that covers the point. -/
theorem Scene.of_mem_ops {scene : Scene} {op : Op R} (h : scene.all test) (member : op ∈ scene.ops w view p) :
    ∃ x body, test x ∧ x.area.has w view p ∧ op = ⟨x.blend, x.color w view p body⟩ := by
  induction scene with
  | nil | foreign => cases member
  | item _ x body ih =>
    simp [ops, Item.ops] at h member
    exact member.elim (ih h.right) fun here => ⟨x, body, h.left, here⟩

theorem Item.color_opaque (h : x.isOpaque) (body : Scene) : (x.color w view p body).a = 1 := by
  unfold isOpaque at h
  split at h <;> simp only [both_eq, every_eq, Bool.and_eq_true, Bool.false_eq_true] at h
  exact applyFilters_opaque w h.right (by simp_all [Source.image, Shader.color_opaque])

theorem Item.apply_transparent (h : x.ignoresTransparent) (dst : Color R) :
    x.blend.apply w dst (applyFilters w x.filters transparent) = dst := by
  simp [ignoresTransparent] at h
  rw [applyFilters_transparent w h.right, Blend.apply_transparent w h.left]

end

end Muskia
