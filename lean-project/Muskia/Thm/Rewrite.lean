import Muskia.Check.Rewrite
import Muskia.Thm.Scene
/-!
# Each way to add an item to a scene keeps the image
-/

namespace Muskia

open Color

variable {R : Type} [Scalar R] (w : World R)

@[simp] theorem applyFilters_fadeThen (alpha : Num) (filters : List Filter) (c : Color R) :
    applyFilters w (fadeThen alpha filters) c = applyFilters w (.fade alpha :: filters) c := by
  rw [fadeThen, pick_eq]
  split <;> simp_all [applyFilters]

section
variable (view : w.View) (p : w.Point)

@[simp] theorem Item.ops_subsumeLuma (x : Item) (body : Scene) :
    x.subsumeLuma.ops w view p body = x.ops w view p body := by
  have white (alpha : Num) : (Filter.fade alpha).apply w ⟨1, 1, 1, 1⟩ =
      ⟨alpha.value, alpha.value, alpha.value, alpha.value⟩ := by rw [Filter.apply]; by_channels
  have once (x : Item) : x.subsumeOneLuma.ops w view p body = x.ops w view p body := by
    simp only [subsumeOneLuma, pick_eq]
    repeat' split
    all_goals simp_all [ops, color, black, Source.image, Shader.color, applyFilters, luma_is_black]
  rw [subsumeLuma, pick_eq]
  split <;> simp only [once]

theorem Scene.ops_disjoint {scene : Scene} (h : scene.isDisjoint) : (scene.ops w view p).length ≤ 1 := by
  induction scene with
  | nil | foreign => simp [ops]
  | item below x _ ih =>
    have ⟨apart, rest⟩ := Bool.and_eq_true_iff.mp (both_eq.symm.trans h)
    rw [ops, Item.ops]
    split
    · suffices below.ops w view p = [] by simp [this]
      refine List.eq_nil_iff_forall_not_mem.mpr fun _ member => ?_
      have ⟨_, _, apart, covers, _⟩ := of_mem_ops w view p apart member
      exact Area.of_apart apart ‹_› covers
    · simpa using ih rest

theorem Scene.folds {layer : Item} {body : Scene} (h : distributes layer body) :
    Op.Folds w layer.filters layer.blend (body.ops w view p) := by
  simp only [distributes, Item.ignoresTransparent, both_eq, either_eq, every_eq, Bool.and_eq_true,
    Bool.or_eq_true, isNil_iff, Blend.isSrcOver_iff] at h
  have over (op) (member : op ∈ body.ops w view p) : op.blend = .srcOver := by
    obtain ⟨_, _, over, _, rfl⟩ := of_mem_ops w view p h.left member
    simpa using over
  obtain ⟨filters, blend⟩ | ⟨⟨ignores, keeps⟩, ⟨_, disjoint⟩ | ⟨blend, stays, solid⟩⟩ := h.right
  · exact filters ▸ blend ▸ Op.folds_plain over
  · exact Op.folds_single keeps ignores (ops_disjoint w view p disjoint) fun op member => over op member ▸ rfl
  · refine blend ▸ Op.folds_opaque keeps stays fun op member => ⟨over op member, ?_⟩
    obtain ⟨_, _, solid, _, rfl⟩ := of_mem_ops w view p solid member
    exact Item.color_opaque w view p solid _

theorem Scene.ops_clipTo (area : Area) (scene : Scene) : (clipTo area scene).isPointwise ∧
    (clipTo area scene).ops w view p = if area.has w view p then scene.ops w view p else [] := by
  induction scene with
  | nil | foreign => exact ⟨rfl, (ite_self []).symm⟩
  | item below x body ih =>
    refine ⟨ih.left, (congrArg (· ++ _) ih.right).trans ?_⟩
    split <;> simp [ops, Item.ops, Item.color, *]

theorem Scene.of_staysIn {area : Area} {scene : Scene} (h : scene.staysIn area) : scene.isPointwise ∧
    (¬area.has w view p → ∀ dst, Op.run w (scene.ops w view p) dst = dst) := by
  induction scene with
  | nil => exact ⟨rfl, fun _ _ => rfl⟩
  | foreign => contradiction
  | item below x body ihBelow ihBody =>
    replace h : (x.area.within area ∨ x.isGroup ∧ x.ignoresTransparent ∧ body.staysIn area) ∧
      below.staysIn area := by simpa [staysIn] using h
    refine ⟨(ihBelow h.right).left, fun outside dst => ?_⟩
    rw [ops, Op.run_append, (ihBelow h.right).right outside, Item.ops]
    split
    · obtain within | ⟨isGroup, ignores, stays⟩ := h.left
      · exact (outside (Area.of_within within ‹_›)).elim
      have unchanged := Item.apply_transparent w ignores dst
      obtain ⟨_, _ | _ | _, _, _⟩ := x <;> try contradiction
      rwa [Item.color_group w view p (ihBody stays).left, (ihBody stays).right outside]
    · rfl

theorem Scene.of_maskArea {mask : Scene} {area : Area} (h : mask.maskArea = some area) :
    mask.isPointwise ∧ ∃ c : Color R, c.a = 1 ∧
      mask.ops w view p = if area.has w view p then [⟨.srcOver, c⟩] else [] := by
  cases mask <;> simp [maskArea] at h
  · exact ⟨rfl, withFullAlpha transparent, rfl, by simp [← h, ops]⟩
  · obtain ⟨⟨rfl, over, solid⟩, rfl⟩ := h
    exact ⟨rfl, _, Item.color_opaque w view p solid ‹_›, by rw [← over]; rfl⟩

end

/-- If `claimed`, the image is transparent all over the clip. -/
def World.OnTransparent (claimed : Bool) (canvas : w.Canvas) (image : w.Image) : Prop :=
  claimed → ∀ p, canvas.clip p → image p = .transparent

namespace Scene

variable {w} {onTransparent : Bool} {canvas : w.Canvas} {image : w.Image}
  (start : w.OnTransparent onTransparent canvas image) (below : Scene)
include start

/-- Pointwise scenes on transparency are compared point by point. -/
theorem paint_onTransparent {a b : Scene} (claimed : onTransparent) (ha : a.isPointwise) (hb : b.isPointwise)
    (h : ∀ p, Op.run w (a.ops w canvas.view p) transparent = Op.run w (b.ops w canvas.view p) transparent) :
    a.paint w canvas image = b.paint w canvas image := by
  funext p
  rw [paint_pointwise w p ha, paint_pointwise w p hb]
  split <;> simp [start claimed p, *]

theorem paint_put (x : Item) (body : Scene) :
    (put onTransparent below x body).paint w canvas image = (Scene.item below x body).paint w canvas image := by
  rw [put, pick_eq]
  split
  · rfl
  have ⟨claimed, pointwise⟩ : onTransparent ∧ (Scene.item below x body).isPointwise := by
    simp_all [isPointwise]
  refine paint_onTransparent start claimed rfl pointwise fun p => ?_
  exact (transparent_srcOver w _).trans (Item.color_group w _ p pointwise [] [] .srcOver)

theorem paint_over (area : Area) (source : Source) (filters : List Filter) (blend : Blend) (body : Scene) :
    (Scene.item below ⟨area, source, filters, blend.over onTransparent below⟩ body).paint w canvas image =
      (Scene.item below ⟨area, source, filters, blend⟩ body).paint w canvas image := by
  simp only [Blend.over, pick_eq]
  repeat' split <;> try rfl
  rename_i h
  obtain ⟨copies, claimed, rfl⟩ : blend.copiesOntoTransparent ∧ onTransparent ∧ below = .nil := by simpa using h
  refine paint_onTransparent start claimed rfl rfl fun p => ?_
  simp only [ops, Item.ops]
  split <;> simp [Item.color, Blend.transparent_apply w copies]

theorem paint_putSource (area : Area) (source : Source) (filters : List Filter) (blend : Blend) (body : Scene) :
    (putSource onTransparent below area source filters blend body).paint w canvas image =
      (Scene.item below ⟨area, source, filters, blend⟩ body).paint w canvas image := by
  rw [putSource, paint_put start, ← paint_over start below area source filters blend]
  funext p
  rw [paint_item, paint_item, Item.ops_subsumeLuma]

theorem paint_dissolve (layer : Item) (body : Scene) (p : w.Point) :
    (dissolve onTransparent below layer body).paint w canvas image p =
      Op.run w (if layer.area.clip w canvas p then
        (body.ops w canvas.view p).map (Op.under w layer.filters layer.blend) else [])
        (below.paint w canvas image p) := by
  induction body with
  | nil | foreign => split <;> rfl
  | item rest x inner ih =>
    show (put _ (dissolve _ below layer rest) (x.under layer).subsumeLuma inner).paint w canvas image p = _
    rw [paint_put start, paint_item, Item.ops_subsumeLuma, ih]
    simp only [ops, Item.ops, Item.under, Area.clip, join_eq, Area.has_append]
    by_cases canvas.clip p <;> by_cases layer.area.has w canvas.view p <;>
      by_cases x.area.has w canvas.view p <;> simp [Op.under, Item.color, *]

theorem paint_putGroup (area : Area) (filters : List Filter) (blend : Blend) (body : Scene) :
    (putGroup onTransparent below area filters blend body).paint w canvas image =
      (Scene.item below ⟨area, .group, filters, blend⟩ body).paint w canvas image := by
  rw [← paint_over start below area .group filters blend]
  simp only [putGroup, pick_eq]
  generalize blend.over onTransparent below = blend
  have stays := paint_put start below ⟨area, .group, filters, blend⟩ body
  split <;> rename_i h
  · funext p
    have over : body.isSrcOver := (Bool.and_eq_true_iff.mp (both_eq.symm.trans h)).left
    have folds := folds w canvas.view p h (below.paint w canvas image p)
    rw [paint_dissolve start, paint_item, Item.ops, Item.color_group w _ p over, Area.clip]
    cases canvas.clip p <;> cases area.has w canvas.view p <;> first | rfl | exact folds
  split <;> rename_i h
  · cases found : body.maskArea with
    | none => exact stays
    | some mask =>
      simp only [masks, both_eq, every_eq, Bool.and_eq_true, Blend.same_iff] at h
      obtain ⟨rfl, claimed, keepsOpaque, keeps, reached⟩ := h
      funext p
      have ⟨pointwise, c, full, shape⟩ := of_maskArea w canvas.view p found
      have ⟨belowPointwise, beyond⟩ := of_staysIn w canvas.view p reached
      have masked := Op.mask (w := w) (op := ⟨.srcOver, c⟩) keeps rfl (applyFilters_opaque w keepsOpaque full)
      have ⟨clipPointwise, clipped⟩ := ops_clipTo w canvas.view p mask below
      show (clipTo mask below).paint w canvas image p = _
      rw [paint_item, paint_pointwise w p clipPointwise, paint_pointwise w p belowPointwise, clipped,
        Item.ops, Item.color_group w _ p pointwise, shape]
      by_cases inClip : canvas.clip p <;> by_cases inReach : area.has w canvas.view p <;>
        simp [inClip, inReach, masked, start claimed p] <;> split <;> simp [beyond, inReach]
  · exact stays

end Scene

end Muskia
