import Muskia.Thm.Color
/-!
# What a layer term does to one pixel
-/

namespace Muskia

noncomputable section

open Color

variable {R : Type} [Scalar R] (w : World R) (sharp : Bool) (p : Pixel) {isOpaque : Bool}

/-- The checker's flag `sharp` is set only where it holds. -/
structure Valid (knownSharp : Bool) : Prop where
  sharp : knownSharp → sharp
  isIdeal : knownSharp → w.isIdeal

/-- The colour that an item blends. -/
def Item.color (x : Item) (body : Layer) : Color R :=
  applyFilters w x.filters (x.source.color w sharp p (body.image w))

/-- The same, as far as the item covers the pixel. -/
def Item.image (x : Item) (body : Layer) : Color R := (x.color w sharp p body).scale (x.area.cover w sharp p)

variable {below body layer : Layer} {x : Item} {test : Item → Bool} {dst : Color R}

@[simp] theorem Layer.paint_empty : empty.paint w sharp p isOpaque dst = dst := rfl

theorem Layer.paint_item : (item below x body).paint w sharp p isOpaque dst =
    x.blend.composite w isOpaque (x.area.cover w sharp p) (below.paint w sharp p isOpaque dst) (x.color w sharp p body) :=
  rfl

theorem Layer.paint_srcOver (h : x.blend = .srcOver) : (item below x body).paint w sharp p isOpaque dst =
    (x.image w sharp p body).over (below.paint w sharp p isOpaque dst) := by
  rw [paint_item, h, Blend.composite_srcOver, Item.image]

@[simp] theorem Layer.all_item : (item below x body).all test = (test x && below.all test) := both_eq

@[simp] theorem Layer.isEmpty_iff : layer.isEmpty ↔ layer = .empty := by cases layer <;> simp [isEmpty]

@[simp] theorem Item.isGroup_iff : x.isGroup ↔ x.source = .group := by
  obtain ⟨_, _ | _ | _, _, _⟩ := x <;> simp [isGroup]

@[simp] theorem Item.color_withBlend {blend : Blend} : (x.withBlend blend).color w sharp p body = x.color w sharp p body := rfl

theorem Item.color_group (h : x.source = .group) : x.color w sharp p body = applyFilters w x.filters (body.image w sharp p) := by
  rw [color, h]; rfl

theorem Item.color_opaque (h : x.isOpaque) (body : Layer) : (x.color w sharp p body).a = 1 := by
  unfold isOpaque at h
  split at h <;> try contradiction
  all_goals exact applyFilters_opaque w (every_eq.symm.trans h) (by simp [Source.color, Shader.color, withFullAlpha, *])

/-- A term changes nothing where none of its items covers the pixel. -/
theorem Layer.paint_uncovered (h : layer.all test) (uncovered : ∀ x, test x → x.area.cover w sharp p = 0) :
    layer.paint w sharp p isOpaque dst = dst := by
  induction layer <;> simp_all [paint_item]

theorem Layer.paint_outside (h : ¬layer.hull.touches sharp p) : layer.paint w sharp p isOpaque dst = dst := by
  induction layer with
  | empty => rfl
  | item _ _ _ ih =>
    have ⟨outside, rest⟩ := not_or.mp (mt Rect.touches_join h)
    rw [paint_item, Area.cover_outside w p outside, Blend.composite_zero, ih rest]

theorem Item.image_plainGroup (hull : Rect) : (plainGroup hull).image w sharp p body =
    if hull.touches sharp p then body.image w sharp p else transparent := by
  by_cases touched : hull.touches sharp p <;>
    simp [image, plainGroup, Area.cover, coverAll, color, applyFilters, Source.color, touched]

/-- `SaveLayer { body }` ⇒ `SaveLayer box { body }`, for a box around all that `body` holds. -/
theorem Item.image_ownHull (body : Layer) : (Item.plainGroup body.hull).image w sharp p body = body.image w sharp p := by
  rw [Item.image_plainGroup]
  exact ite_eq_left_iff.mpr fun outside => (Layer.paint_outside w sharp p outside).symm

end

end Muskia
