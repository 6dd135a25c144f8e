import Muskia.Check.Tidy
import Muskia.Thm.Mask
/-!
# A tidied term paints what its term paints
-/

namespace Muskia

open Color

variable {R : Type} [Scalar R] {w : World R} {sharp knownSharp onTransparent isOpaque : Bool} (p : Pixel)
  {x : Item} {below body : Layer} {dst : Color R}

/-! ## Colours -/

theorem Num.value_mixed {top alpha ground mix : Num} (h : top.mixed alpha ground = some mix) :
    (mix.value : R) = top.value * alpha.value + ground.value * (1 - alpha.value) := by
  simp only [mixed, pick_eq, decide_eq_true_eq, Option.ite_none_right_eq_some, Option.some.injEq] at h
  have exact := congrArg (Int.cast (R := R)) (h.right ▸ h.left)
  simp only [Lean.Grind.Ring.intCast_mul, Lean.Grind.Ring.intCast_add, Lean.Grind.Ring.intCast_sub,
    Lean.Grind.Ring.intCast_natCast] at exact
  have algebra (s k m t a g : R) (unit : s * k = 1) (exact : m * k = t * a + g * (k - a)) :
      s * m = s * t * (s * a) + s * g * (1 - s * a) := by grind
  exact algebra _ _ _ _ _ _ Scalar.step_scale exact

theorem Item.of_plainColor {c : Straight} (h : x.plainColor = some c) (body : Layer) :
    x.blend = .srcOver ∧ x.color w sharp p body = (solid w c.red c.green c.blue).scale c.alpha.value := by
  unfold plainColor at h
  split at h <;> cases h <;> simp [color, applyFilters, Source.color, Shader.color, Filter.apply, *]

theorem Item.of_hasIdleBlend (h : x.hasIdleBlend) (cover : R) :
    x.blend.composite w isOpaque cover dst (x.color w sharp p body) = dst := by
  simp [hasIdleBlend] at h
  obtain blend | ⟨blend, solid⟩ := h <;> rw [blend]
  · by_channels
  · have := color_opaque w sharp p solid body
    by_channels

theorem Blend.of_needsBackdrop {blend : Blend} (h : blend.needsBackdrop) (cover : R) (src : Color R) :
    blend.composite w false cover transparent src = transparent := by
  obtain ⟨_ | _ | _ | _, _ | _ | _ | _⟩ | _ | _ | _ := blend <;> first | contradiction | by_channels

theorem Blend.of_needsSource {blend : Blend} (h : blend.needsSource) {cover : R} (erased : cover = 1 ∨ dst = transparent) :
    blend.composite w false cover dst transparent = transparent := by
  obtain ⟨_, _ | _ | _ | _⟩ | _ | _ | _ := blend <;> first | contradiction | (obtain rfl | rfl := erased <;> by_channels)

/-! ## Image filters -/

theorem Rect.touches_of_has {box : Rect} {p : Pixel} (inside : box.has p) : box.touches sharp p := by
  cases sharp
  · rw [touches, if_neg Bool.false_ne_true, roundOut_eq]
    exact has_reach (knownSharp := false) (sharp := true) nofun inside
  · exact inside

theorem Rect.touches_grown {box : Rect} {q : Pixel} {reach : Nat} (touched : box.touches sharp p) (near : p.isNear q reach) :
    (box.roundOut'.grown reach).touches false q := by
  have inside : box.roundOut'.has p := Rect.has_reach (knownSharp := false) nofun touched
  generalize box.roundOut' = box at inside
  refine touches_of_has ?_
  simp only [has_eq, grown, Pixel.isNear, Num.excess_eq, Bool.and_eq_true, Nat.ble_eq, Nat.blt_eq,
    Nat.sub_eq, Nat.add_eq, Nat.mul_eq] at *
  omega

theorem Layer.paint_near {box : Rect} (touched : box.touches false p) (layer : Layer) :
    (layer.near box).paint w false p isOpaque dst = layer.paint w false p isOpaque dst := by
  induction layer with
  | empty => rfl
  | item below x body ih =>
    show Layer.paint w (pick _ (below.near box) (.item (below.near box) x body)) .. = _
    rw [pick_eq]
    split <;> simp only [paint_item, ih]
    rw [Area.cover_outside w p (Rect.of_apart (knownSharp := false) nofun ‹_› touched), Blend.composite_zero]

theorem Item.of_filterReach {reach : Nat} (h : x.filterReach = some reach) :
    ∃ space content, x.source = .imageFilter space ⟨content, reach⟩ := by
  obtain ⟨_, _ | _ | ⟨_, _, _⟩, _, _⟩ := x <;> cases h
  exact ⟨_, _, rfl⟩

theorem Item.paint_inReach :
    (Layer.item below x (x.inReach body)).paint w sharp p isOpaque dst = (Layer.item below x body).paint w sharp p isOpaque dst := by
  rw [inReach]
  cases found : x.filterReach with
  | none => rfl
  | some reach =>
    obtain ⟨_, _, source⟩ := of_filterReach found
    by_cases touched : x.area.hull.touches sharp p
    · simp only [Layer.paint_item, color, source, Source.color]
      rw [w.imageFilter_near fun q near => Layer.paint_near q (Rect.touches_grown p touched near) body]
    · simp [Layer.paint_item, Area.cover_outside w p touched]

theorem Item.of_filtersNothing (h : x.filtersNothing body) (cover : R) :
    x.blend.composite w isOpaque cover dst (x.color w sharp p body) = dst := by
  simp [filtersNothing, Option.isSome_iff_exists] at h
  obtain ⟨⟨_, found⟩, rfl, ignores⟩ := h
  obtain ⟨_, _, source⟩ := of_filterReach found
  rw [color, source, Source.color, show Layer.image w .empty false = fun _ => transparent from rfl, w.imageFilter_transparent]
  exact Blend.composite_transparent ignores ..

variable (valid : Valid w sharp knownSharp)
include valid

/-! ## Grounds -/

theorem Layer.of_groundOf {area : Area} {past : Nat} {c : Straight} (h : below.groundOf knownSharp area past = some c)
    (covered : area.cover w sharp p ≠ 0) : below.paint w sharp p isOpaque dst = solid w c.red c.green c.blue := by
  induction below generalizing past with
  | empty => cases h
  | item below y body ih =>
    change pick _ (pick _ _ (below.groundOf ..)) _ = _ at h
    simp only [pick_eq] at h
    split at h
    · have touched : area.hull.touches sharp p := Decidable.by_contra (mt (Area.cover_outside w p) covered)
      rw [paint_item, Area.cover_outside w p (Rect.of_apart valid.sharp ‹_› touched), Blend.composite_zero]
      exact ih (Option.ite_none_left_eq_some.mp h).right
    cases found : y.plainColor <;> simp [found] at h
    obtain ⟨⟨full, within⟩, rfl⟩ := h
    have ⟨over, color⟩ := Item.of_plainColor (w := w) (sharp := sharp) p found body
    rw [paint_srcOver w sharp p over, Item.image, color, Area.of_within w p valid.sharp within covered, full]
    simp [over_opaque]

theorem Item.of_colorAndGround {top ground : Straight} (h : x.colorAndGround knownSharp below = some (top, ground))
    (covered : x.area.cover w sharp p ≠ 0) :
    below.paint w sharp p isOpaque dst = solid w ground.red ground.green ground.blue ∧ x.blend = .srcOver ∧
      x.color w sharp p body = (solid w top.red top.green top.blue).scale top.alpha.value := by
  simp only [colorAndGround, Option.bind_eq_some_iff, Option.some.injEq, Prod.mk.injEq] at h
  obtain ⟨_, plain, _, found, rfl, rfl⟩ := h
  exact ⟨Layer.of_groundOf p valid found covered, of_plainColor p plain body⟩

/-- A draw changes nothing in the colour of what lies under it. -/
theorem Item.of_hasColorOfGround (h : x.hasColorOfGround knownSharp below) :
    (Layer.item below x body).paint w sharp p isOpaque dst = below.paint w sharp p isOpaque dst := by
  by_cases covered : x.area.cover w sharp p = 0
  · rw [Layer.paint_item, covered, Blend.composite_zero]
  obtain ⟨⟨top, ground⟩, found, same⟩ := given_iff.mp h
  have ⟨under, over, color⟩ := of_colorAndGround (isOpaque := isOpaque) (dst := dst) (body := body) p valid found covered
  simp only [both_eq, Bool.and_eq_true, Num.beq_iff] at same
  simp only [Layer.paint_item, under, over, color, same]
  have := solid_alpha w ground.red ground.green ground.blue
  by_channels

/-- A translucent fill on an opaque one is an opaque fill of their mix. -/
theorem Item.paint_mixed :
    (Layer.item below (x.mixed knownSharp below) body).paint w sharp p isOpaque dst = (Layer.item below x body).paint w sharp p isOpaque dst := by
  rw [mixed]
  cases h : (x.colorAndGround knownSharp below).bind fun both => both.1.over knownSharp both.2 with
  | none => rfl
  | some mix =>
    by_cases covered : x.area.cover w sharp p = 0
    · simp [Layer.paint_item, covered]
    obtain ⟨⟨top, ground⟩, found, h⟩ := Option.bind_eq_some_iff.mp h
    have ⟨under, over, colors⟩ := of_colorAndGround (isOpaque := isOpaque) (dst := dst) (body := body) p valid found covered
    simp only [Straight.over, pick_eq, Option.ite_none_right_eq_some, Option.bind_eq_some_iff, Option.some.injEq] at h
    obtain ⟨known, _, red, _, green, _, blue, rfl⟩ := h
    simp only [Layer.paint_item, under, over, colors]
    simp only [color, applyFilters, Source.color, Shader.color, solid, valid.isIdeal known, Bool.true_or, ↓reduceIte,
      Num.value_mixed red, Num.value_mixed green, Num.value_mixed blue]
    by_channels

/-! ## Boxes -/

theorem Area.of_liesInHole {area : Area} (h : area.liesInHole knownSharp) : area.cover w sharp p = 0 := by
  obtain ⟨region, member, spares⟩ := List.any_eq_true.mp (exist_eq.symm.trans h)
  obtain ⟨front, back, regions⟩ := List.append_of_mem member
  refine ite_eq_right_iff.mpr fun touched => ?_
  have := (Region.cover_inverse w p).symm.trans (Region.cover_spares w p valid.sharp spares touched)
  simp [regions, coverAll, show region.cover w sharp p = 0 by grind]

/-- Nothing is left of a matte outside its content, nor of the content outside its matte. -/
theorem Item.of_leaves (outside : ¬(x.leaves knownSharp below body).touches sharp p) :
    (Layer.item below x body).image w sharp p = transparent := by
  simp only [leaves, Rect.touches_meet, Bool.and_eq_true, Classical.not_and_iff_not_or_not, pick_eq] at outside
  rw [Layer.image, Layer.paint_item]
  have narrowed {test : Prop} [Decidable test] {box : Rect} (h : ¬(if test then box else .everywhere).touches sharp p) :
      test ∧ ¬box.touches sharp p := by split at h <;> simp_all
  obtain ⟨h, outside⟩ | ⟨h, outside⟩ := outside.imp narrowed narrowed
  · rw [Layer.paint_outside w sharp p outside, Blend.of_needsBackdrop h]
  simp only [both_eq, Bool.and_eq_true, Item.isGroup_iff] at h
  obtain ⟨needs, group, stays⟩ := h
  have erased : x.area.cover w sharp p = 1 ∨ below.paint w sharp p false transparent = transparent :=
    (Classical.em _).imp_right (Layer.of_staysIn p valid stays (by simp) · ..)
  rw [color_group w sharp p group, Layer.image, Layer.paint_outside w sharp p outside, applyFilters_transparent]
  exact Blend.of_needsSource needs erased

/-! ## All of them -/

theorem Layer.paint_putTidily (start : OnTransparent onTransparent isOpaque dst) :
    (below.putTidily knownSharp onTransparent x body).paint w sharp p isOpaque dst = (item below x body).paint w sharp p isOpaque dst := by
  simp only [putTidily, pick_eq, either_eq, both_eq, Bool.or_eq_true, Bool.and_eq_true]
  split <;> rename_i h
  · obtain idle | inHole | nothing | same := h
    · exact (Item.of_hasIdleBlend p idle _).symm
    · rw [paint_item, Area.of_liesInHole p valid inHole, Blend.composite_zero]
    · exact (Item.of_filtersNothing p nothing _).symm
    · exact (Item.of_hasColorOfGround p valid same).symm
  split <;> rename_i h
  · obtain ⟨rfl, rfl⟩ := start h.left
    rw [paint_srcOver w sharp p rfl, Item.image_plainGroup, paint_empty, over_transparent]
    exact ite_eq_left_iff.mpr fun outside => (Item.of_leaves p valid outside).symm
  · exact Item.paint_mixed p valid

theorem Layer.paint_tidied (start : OnTransparent onTransparent isOpaque dst) (layer : Layer) :
    (layer.tidied knownSharp onTransparent).paint w sharp p isOpaque dst = layer.paint w sharp p isOpaque dst := by
  induction layer generalizing sharp knownSharp onTransparent isOpaque dst p with
  | empty => rfl
  | item below x body ihBelow ihBody =>
    show Layer.paint w ((below.tidied knownSharp onTransparent).putTidily knownSharp onTransparent x
      (x.inReach (body.tidied (knownSharp ⊓ x.isGroup) true))) .. = _
    rw [paint_putTidily p valid start, Item.paint_inReach, paint_item, paint_item, ihBelow p valid start]
    congr 1
    refine congrArg (applyFilters w x.filters) ?_
    obtain ⟨_, _ | _ | _, _, _⟩ := x <;> simp only [Item.isGroup, both_eq, Bool.and_true, Bool.and_false, Source.color]
    · exact ihBody p valid fun _ => ⟨rfl, rfl⟩
    · exact congrArg (w.imageFilter _ _ · p) (funext fun q => ihBody q ⟨nofun, nofun⟩ fun _ => ⟨rfl, rfl⟩)

end Muskia
