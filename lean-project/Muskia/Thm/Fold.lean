import Muskia.Check.Stage
import Muskia.Thm.Layer
/-!
# Taking a layer apart, and moving its filters, alpha and soft clips onto its content
-/

namespace Muskia

open Color

variable {R : Type} [Scalar R] {w : World R} {sharp knownSharp : Bool} (valid : Valid w sharp knownSharp) (p : Pixel)

/-- `SaveLayer SrcOver { body }` ⇒ `Save { body }`, when all in `body` blends with SrcOver. -/
theorem Layer.image_over {body : Layer} {isOpaque : Bool} {dst : Color R} (over : body.all (·.blend.isSrcOver)) :
    (body.image w sharp p).over dst = body.paint w sharp p isOpaque dst := by
  induction body with
  | empty => exact transparent_over _
  | item _ _ _ ih =>
    simp only [Layer.all_item, Bool.and_eq_true, Blend.isSrcOver_iff] at over
    simp only [Layer.paint_srcOver w sharp p over.left, over_assoc, ih over.right]

theorem Layer.paint_append (below above : Layer) (dst : Color R) :
    (below.append above).paint w sharp p false dst = above.paint w sharp p false (below.paint w sharp p false dst) := by
  induction above with
  | empty => rfl
  | item rest x body ih => exact congrArg (x.blend.composite w _ _ · _) ih

noncomputable def Stage.apply (w : World R) (sharp : Bool) (p : Pixel) (c : Color R) : Stage → Color R
  | .clip region => c.scale (region.cover w sharp p)
  | .filter f => f.apply w c

@[simp] theorem Stage.apply_transparent (stage : Stage) : stage.apply w sharp p transparent = transparent := by
  cases stage <;> simp [apply]

theorem Stage.apply_scale (stage : Stage) (k : R) (c : Color R) :
    stage.apply w sharp p (c.scale k) = (stage.apply w sharp p c).scale k := by
  cases stage
  · simp only [apply]; by_channels
  · exact Filter.apply_scale ..

theorem Item.subsumeLuma_keeps (x : Item) : (x.subsumeLuma knownSharp).area = x.area ∧ (x.subsumeLuma knownSharp).blend = x.blend := by
  simp only [subsumeLuma, pick_eq]
  repeat' split
  all_goals exact ⟨rfl, rfl⟩

@[simp] theorem Item.blend_through (x : Item) (stage : Stage) : (x.through knownSharp stage).blend = x.blend := by
  cases stage <;> simp only [through, pick_eq] <;> split <;> simp [subsumeLuma_keeps]

@[simp] theorem Item.area_through (x : Item) (f : Filter) : (x.through knownSharp (.filter f)).area = x.area := by
  simp only [through, pick_eq]; split <;> simp [subsumeLuma_keeps]

include valid

/-- `Draw grey with Luma` ⇒ `Draw black, as opaque as the grey was light`. White becomes opaque black,
which `DstInToClip` can then take. Any other grey needs an sRGB surface. -/
theorem Item.color_subsumeLuma (x : Item) (body : Layer) : (x.subsumeLuma knownSharp).color w sharp p body = x.color w sharp p body := by
  have black (alpha : Num) (rest : List Filter) :
      (x.black alpha rest).color w sharp p body = applyFilters w rest ⟨alpha.value, 0, 0, 0⟩ := by
    simp only [Item.black, Item.color, pick_eq]
    split <;> simp_all [Source.color, Shader.color, solid, isGrey', applyFilters, Filter.apply, scale]
  simp only [Item.subsumeLuma, pick_eq]
  repeat' split <;> try rfl
  all_goals
    rename_i filters source h
    rw [black, Item.color, filters, source]
    simp only [isGrey', both_eq, either_eq, Bool.and_eq_true, Bool.or_eq_true, Num.beq_iff] at h
    have := valid.isIdeal
    simp only [applyFilters, Source.color, Shader.color]
    rw [solid, if_pos (by simp [isGrey']; grind)]
    simp only [h, Num.value_one]
    congr 1
    by_channels

theorem Item.color_through (x : Item) (body : Layer) (f : Filter) :
    (x.through knownSharp (.filter f)).color w sharp p body = f.apply w (x.color w sharp p body) := by
  simp only [through, pick_eq]
  split
  · rw [f.of_fadesTo ‹f.fadesTo .one›, fade_one]
  · rw [Item.color_subsumeLuma valid]; simp [color, applyFilters]

theorem Stage.of_spares {stage : Stage} {x : Item} (h : stage.spares knownSharp x) :
    x.area.cover w sharp p = 0 ∨ ∀ c, stage.apply w sharp p c = c := by
  cases stage <;> try contradiction
  by_cases touched : x.area.hull.touches sharp p
  · exact .inr (by simp [apply, Region.cover_spares w p valid.sharp h touched])
  · exact .inl (Area.cover_outside w p touched)

theorem Item.image_through (x : Item) (body : Layer) (stage : Stage) :
    (x.through knownSharp stage).image w sharp p body = stage.apply w sharp p (x.image w sharp p body) := by
  cases stage with
  | filter => simp only [image, area_through, color_through valid, Stage.apply, Filter.apply_scale]
  | clip region =>
    simp only [through, pick_eq]
    split
    · obtain h | h := Stage.of_spares valid p (stage := .clip region) (x := x) ‹_› <;> simp [image, h]
    · by_cases touched : x.area.hull.touches sharp p <;> simp [image, color, Stage.apply, Area.cover, coverAll, touched]

/-- A stage distributes over one item if the item has nothing below it at this pixel, or hides it. -/
theorem Stage.apply_over {stage : Stage} {below body : Layer} {x : Item}
    (h : stage.ignoresBelow knownSharp x ∨ stage.spares knownSharp x ∨
      below.all fun y => x.area.hull.apart knownSharp y.area.hull ⊔ stage.spares knownSharp y) :
    stage.apply w sharp p ((x.image w sharp p body).over (below.image w sharp p)) =
      (stage.apply w sharp p (x.image w sharp p body)).over (stage.apply w sharp p (below.image w sharp p)) := by
  by_cases uncovered : x.area.cover w sharp p = 0
  · simp [Item.image, uncovered]
  by_cases idle : ∀ c, stage.apply w sharp p c = c
  · simp only [idle]
  obtain ignores | spares | apart := h
  · cases stage <;> simp [ignoresBelow] at ignores
    · obtain h | h := Region.cover_hard w p valid.sharp ignores <;> simp [apply, h]
    obtain affine | ⟨keeps, solid, hard⟩ := ignores
    · exact Filter.apply_over w affine ..
    have full := Item.color_opaque w sharp p solid body
    rw [Item.image, (Area.cover_hard w p valid.sharp hard).resolve_left uncovered, scale_one, over_opaque _ full]
    exact (over_opaque _ (Filter.apply_opaque w keeps full)).symm
  · exact ((of_spares valid p spares).elim uncovered idle).elim
  have touched : x.area.hull.touches sharp p := Decidable.by_contra (mt (Area.cover_outside w p) uncovered)
  suffices below.image w sharp p = transparent by simp [this]
  refine Layer.paint_uncovered w sharp p apart fun y h => ?_
  obtain apart | spares := Bool.or_eq_true_iff.mp (either_eq.symm.trans h)
  · exact Area.cover_outside w p (Rect.of_apart valid.sharp apart touched)
  · exact (of_spares valid p spares).resolve_right idle

theorem Stage.image_distributed {stage : Stage} {layer : Layer} (h : stage.distributes knownSharp layer) :
    (stage.distributed knownSharp layer).image w sharp p = stage.apply w sharp p (layer.image w sharp p) := by
  induction layer with
  | empty => exact (apply_transparent ..).symm
  | item below x body ihBelow ihBody =>
    change _ ⊓ _ ⊓ stage.distributes knownSharp below at h
    simp only [both_eq, Bool.and_eq_true, Blend.isSrcOver_iff] at h
    obtain ⟨over, why, rest⟩ := h
    show Layer.image w (pick _ (.item (stage.distributed knownSharp below) x (stage.distributed knownSharp body))
      (.item (stage.distributed knownSharp below) _ body)) sharp p = _
    rw [Layer.image, Layer.image, Layer.paint_srcOver w sharp p over, apply_over valid p (by simpa only [either_eq, Bool.or_eq_true] using why),
      ← ihBelow rest, pick_eq]
    split <;> rename_i h
    · simp at h
      obtain ⟨group, commutes, inner⟩ := h
      simp only [Layer.paint_srcOver w sharp p over, Item.image, Item.color_group w sharp p group, ihBody inner, apply_scale]
      congr 2
      cases stage with
      | filter => rw [isNil_iff.mp commutes]; rfl
      | clip =>
        simp only [apply]
        generalize body.image w sharp p = c
        induction x.filters generalizing c <;> simp [applyFilters, Filter.apply_scale, *]
    · rw [Layer.paint_srcOver w sharp p (by simpa using over), Item.image_through valid]

theorem Layer.paint_throughWhole (layer : Layer) (stage : Stage) (dst : Color R) :
    (layer.throughWhole knownSharp stage).paint w sharp p false dst = (stage.apply w sharp p (layer.image w sharp p)).over dst := by
  rw [throughWhole, pick_eq]
  split <;> rename_i h
  · rw [← Stage.image_distributed valid p h, Layer.image_over]
    induction layer with
    | empty => rfl
    | item below x body ih =>
      change _ ⊓ _ ⊓ stage.distributes knownSharp below at h
      show all _ (pick _ (.item (stage.distributed knownSharp below) x _) (.item (stage.distributed knownSharp below) _ body))
      rw [pick_eq]
      split <;> simp_all
  · rw [paint_srcOver w sharp p (Item.blend_through ..), Item.image_through valid, Item.image_ownHull, paint_empty]

theorem Layer.image_throughRuns {layer : Layer} (over : layer.all (·.blend.isSrcOver)) (stage : Stage) (ground : Rect)
    {run : Layer → Layer} {hull : Rect} {src : Color R} (adds : ∀ base, (run base).image w sharp p = src.over (base.image w sharp p))
    (inHull : ¬hull.touches sharp p → src = transparent) :
    (layer.throughRuns knownSharp stage ground run hull).image w sharp p = stage.apply w sharp p (src.over (layer.image w sharp p)) := by
  induction layer generalizing run hull src with
  | empty => exact (paint_throughWhole valid p ..).trans (by rw [over_transparent, adds])
  | item below x body ih =>
    simp only [all_item, Bool.and_eq_true, Blend.isSrcOver_iff] at over
    have adds (base : Layer) : (run (.item base x body)).image w sharp p = (src.over (x.image w sharp p body)).over (base.image w sharp p) := by
      rw [adds, image, paint_srcOver w sharp p over.left, over_assoc]
    have inHull (outside : ¬(x.area.hull.join hull).touches sharp p) : src.over (x.image w sharp p body) = transparent := by
      have ⟨own, rest⟩ := not_or.mp (mt Rect.touches_join outside)
      simp [inHull rest, Item.image, Area.cover_outside w p own]
    show image w (pick _ ((below.throughRuns knownSharp stage ground id .nowhere).append _) (below.throughRuns knownSharp stage ground _ _)) sharp p = _
    rw [image, image, paint_srcOver w sharp p over.left, ← over_assoc, pick_eq]
    split <;> rename_i h
    case isFalse => exact ih over.right adds inHull
    have lower := ih over.right (run := id) (hull := .nowhere) (src := transparent) (by simp) fun _ => rfl
    rw [image] at lower
    rw [paint_append, paint_throughWhole valid, lower, adds]
    by_cases touched : (x.area.hull.join hull).touches sharp p
    · have apart := (Bool.and_eq_true_iff.mp (both_eq.symm.trans h)).right
      simp [image, paint_uncovered w sharp p apart fun _ h => Area.cover_outside w p (Rect.of_apart valid.sharp h touched)]
    · simp [image, inHull touched]

theorem Layer.image_through (layer : Layer) (stage : Stage) :
    (layer.through knownSharp stage).image w sharp p = stage.apply w sharp p (layer.image w sharp p) := by
  rw [through, pick_eq]
  split
  · exact (paint_throughWhole valid p ..).trans (over_transparent _)
  · rw [image_throughRuns valid p (by simp_all) (src := transparent) _ _ (by simp) fun _ => rfl, transparent_over]

/-- `SaveLayer filters { draws }` ⇒ `SaveLayer { draws, each with the filters }`. Each filter moves
if it is affine, or if each draw is apart from those below it or hides them with a hard edge. -/
theorem Layer.image_filtered (layer : Layer) (filters : List Filter) :
    (layer.filtered knownSharp filters).image w sharp p = applyFilters w filters (layer.image w sharp p) := by
  induction filters generalizing layer with
  | nil => rfl
  | cons _ _ ih => exact (ih _).trans (congrArg _ (Layer.image_through valid p ..))

/-- `Clip; SaveLayer { draws }` ⇒ `SaveLayer { Clip; draws }`, where at most one draw meets each pixel
of the clip's soft edge. -/
theorem Layer.image_clipped (layer : Layer) (regions : List Region) :
    (layer.clipped knownSharp regions).image w sharp p = (layer.image w sharp p).scale (coverAll w sharp p regions) := by
  induction regions with
  | nil => exact (scale_one _).symm
  | cons _ rest ih =>
    refine (Layer.image_through valid p (layer.clipped knownSharp rest) _).trans ?_
    rw [ih, Stage.apply, scale_scale, coverAll]

end Muskia
