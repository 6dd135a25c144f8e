import Muskia.Check.Rewrite
import Muskia.Thm.Fold
/-!
# Adding an item to a term, and the layers that then do nothing
-/

namespace Muskia

open Color

variable {R : Type} [Scalar R] {w : World R} {sharp knownSharp onTransparent isOpaque : Bool} (p : Pixel) {dst : Color R}

/-- If `known`, the pixel is transparent and its surface has alpha. -/
def OnTransparent (known isOpaque : Bool) (dst : Color R) : Prop := known → dst = transparent ∧ isOpaque = false

/-- `SaveLayer blend { }` ⇒ nothing, when the blend ignores transparency. -/
theorem Blend.composite_transparent {blend : Blend} (ignores : blend.ignoresTransparent) (cover : R) (filters : List Filter) :
    blend.composite w isOpaque cover dst (applyFilters w filters transparent) = dst := by
  simp [Blend.composite_neutral w ignores, Blend.apply_transparent w ignores]

/-- `SaveLayer blend { body }` ⇒ `SaveLayer SrcOver { body }`, with only transparency below. -/
theorem Blend.composite_over (start : OnTransparent onTransparent isOpaque dst) (blend : Blend) (below : Layer) (cover : R) (src : Color R) :
    (blend.over onTransparent below).composite w isOpaque cover (below.paint w sharp p isOpaque dst) src =
      blend.composite w isOpaque cover (below.paint w sharp p isOpaque dst) src := by
  simp only [Blend.over, pick_eq]
  repeat' split <;> try rfl
  rename_i h
  obtain ⟨known, copies, rfl⟩ : onTransparent ∧ blend.copiesOntoTransparent ∧ below = .empty := by simpa using h
  simp [start known, Blend.transparent_composite w copies]

variable (valid : Valid w sharp knownSharp)
include valid

theorem Item.of_changesNothing {x : Item} (h : x.changesNothing knownSharp) (body : Layer) :
    x.blend.composite w isOpaque (x.area.cover w sharp p) dst (x.color w sharp p body) = dst := by
  simp [changesNothing] at h
  obtain empty | ⟨⟨_, member, fades⟩, ignores⟩ := h
  · rw [Area.cover_outside w p (Rect.of_touchesNothing valid.sharp empty), Blend.composite_zero]
  obtain ⟨_, rest, filters⟩ := List.append_of_mem (Filter.of_fadesTo fades ▸ member)
  simp only [color, filters, applyFilters_append, applyFilters, Filter.apply, Num.value_zero, scale_zero]
  exact Blend.composite_transparent ignores ..

theorem Item.paint_plainBlend (below : Layer) (x : Item) (body : Layer) :
    (Layer.item below (x.plainBlend knownSharp) body).paint w sharp p isOpaque dst =
      (Layer.item below x body).paint w sharp p isOpaque dst := by
  simp only [plainBlend, pick_eq]
  repeat' split <;> try rfl
  all_goals
    rename_i blend h
    rw [Layer.paint_item, Layer.paint_item, color_withBlend, blend]
    simp only [withBlend]
  · have := color_opaque w sharp p h body
    by_channels
  · simp only [Blend.composite, Blend.apply, valid.isIdeal h]
    by_channels

theorem Item.filtered_eq (x : Item) (filters : List Filter) (body : Layer) :
    (x.filtered knownSharp filters).area = x.area ∧ (x.filtered knownSharp filters).blend = x.blend ∧
      (x.filtered knownSharp filters).color w sharp p body = applyFilters w filters (x.color w sharp p body) := by
  induction filters generalizing x with
  | nil => exact ⟨rfl, rfl, rfl⟩
  | cons f _ ih =>
    have := ih (x.through knownSharp (.filter f))
    rwa [area_through, blend_through, color_through valid] at this

/-- `content; Draw shape with DstOut` ⇒ `Clip out the shape; SaveLayer { content }`, for an opaque draw. -/
theorem Item.image_hole {x : Item} {below : Layer} {box : Rect} {hole : Region} (found : x.hole knownSharp box = some hole) (body : Layer)
    (inBox : box.touches sharp p ∨ below.image w sharp p = transparent) :
    (Layer.item below x body).image w sharp p = (below.image w sharp p).scale (coverAll w sharp p [hole.inverse]) := by
  simp only [Item.hole, pick_eq, both_eq, either_eq, Bool.and_eq_true, Bool.or_eq_true, Blend.same_iff,
    Option.ite_none_right_eq_some, Option.some.injEq] at found
  obtain ⟨⟨blend, solid, same⟩, found⟩ := found
  have covers := Area.cover_same w p valid.sharp same
  simp only [found, Area.cover_pruned w p valid.sharp, Area.cover_meet, Area.cover_of] at covers
  have full := Item.color_opaque w sharp p solid body
  simp only [Layer.image, Layer.paint_item, coverAll, Region.cover_inverse, mul_one] at inBox ⊢
  obtain touched | empty := inBox
  · rw [show Area.cover w ⟨box, []⟩ sharp p = 1 from if_pos touched] at covers
    simp only [coverAll, mul_one] at covers
    obtain blend | blend := blend <;> rw [blend] <;> by_channels
  · rw [empty]
    obtain blend | blend := blend <;> rw [blend] <;> by_channels

namespace Layer

variable (start : OnTransparent onTransparent isOpaque dst) (below : Layer)
include start

theorem paint_put (x : Item) (body : Layer) :
    (below.put knownSharp onTransparent x body).paint w sharp p isOpaque dst = (item below x body).paint w sharp p isOpaque dst := by
  simp only [put, pick_eq]
  split
  · exact (Item.of_changesNothing p valid ‹_› body).symm
  split
  · exact Blend.composite_over p start ..
  obtain ⟨rfl, rfl⟩ := start (by simp_all)
  cases found : x.hole knownSharp below.hull
  · exact (paint_srcOver w sharp p rfl).trans (by rw [Item.image_ownHull]; exact over_transparent _)
  · exact (Layer.image_clipped valid p ..).trans
      (Item.image_hole p valid found body ((Decidable.em _).imp_right (paint_outside w sharp p · ..))).symm

theorem paint_putContent {blend : Blend} (ignores : blend.ignoresTransparent) (content : Layer) :
    (below.putContent knownSharp onTransparent blend content).paint w sharp p isOpaque dst =
      blend.apply w isOpaque (below.paint w sharp p isOpaque dst) (content.image w sharp p) := by
  have put (rest : Layer) (x : Item) (body : Layer) :
      (rest.put knownSharp onTransparent (x.withBlend blend) body).paint w sharp p isOpaque dst =
        blend.apply w isOpaque (rest.paint w sharp p isOpaque dst) (x.image w sharp p body) :=
    (paint_put p valid start ..).trans (Blend.composite_neutral w ignores ..)
  rw [putContent, pick_eq]
  split <;> rename_i h
  case isFalse => rw [put, Item.image_ownHull]
  simp only [both_eq, either_eq, Bool.and_eq_true, Bool.or_eq_true] at h
  induction content with
  | empty => exact (Blend.apply_transparent w ignores _).symm
  | item rest x body ih =>
    have ⟨over, overBelow⟩ := Bool.and_eq_true_iff.mp (all_item.symm.trans h.left)
    have why := h.right.imp id fun h => Bool.and_eq_true_iff.mp (both_eq.symm.trans h)
    refine (put ..).trans ?_
    rw [ih ⟨overBelow, why.imp id And.right⟩, image, image, paint_srcOver w sharp p (Blend.isSrcOver_iff.mp over)]
    obtain plain | ⟨apart, _⟩ := why
    · simp only [Blend.isSrcOver_iff.mp plain, ← Blend.composite_one, Blend.composite_srcOver, scale_one, over_assoc]
    by_cases touched : x.area.hull.touches sharp p
    · rw [paint_uncovered w sharp p apart fun _ h => Area.cover_outside w p (Rect.of_apart valid.sharp h touched),
        Blend.apply_transparent w ignores, over_transparent]
    · simp [Item.image, Area.cover_outside w p touched, Blend.apply_transparent w ignores]

/-- `content` is the image `src`, cut to the hard part of the area. -/
theorem paint_putGroup (area : Area) (blend : Blend) {content : Layer} {src : Color R}
    (cut : content.image w sharp p = src.scale ((area.hardPart knownSharp).cover w sharp p)) :
    (below.putGroup knownSharp onTransparent area blend content).paint w sharp p isOpaque dst =
      blend.composite w isOpaque (area.cover w sharp p) (below.paint w sharp p isOpaque dst) src := by
  rw [← Blend.composite_over p start]
  simp only [putGroup, pick_eq]
  split <;> rename_i h
  · rw [paint_putContent p valid start below h, Layer.image_clipped valid, cut, Blend.composite_neutral w h, area.cover_parts w p knownSharp]
    congr 1
    by_channels
  · rw [paint_put p valid start, paint_item, Item.color_group w sharp p rfl, cut]
    obtain h | h := Area.cover_hardPart w p valid.sharp area
    · simp [area.cover_parts w p knownSharp, h]
    · simp [h, applyFilters]

end Layer

end Muskia
