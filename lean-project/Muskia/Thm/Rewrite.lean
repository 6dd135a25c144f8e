prelude
import Muskia.Check.Rewrite
import Muskia.Thm.Scene
/-!
# Each rewrite rule keeps the image
-/

namespace Muskia

open Scalar Color

variable {R : Type} [Scalar R] (w : World R)

/-! ## Single items -/

theorem applyFilters_fadeThen (alpha : Num) (filters : List Filter) (c : Color R) :
    applyFilters w (fadeThen alpha filters) c = applyFilters w (.fade alpha :: filters) c :=
  pick_cases (motive := fun fs => applyFilters w fs c = applyFilters w filters ((Filter.fade alpha).apply w c))
    _ (fun h => by rw [Num.eq_of_beq h, fade_one]) fun _ => rfl

theorem luma_is_black (alpha : R) {level : Num} (h : level.isFraction = true) :
    Filter.luma.apply w ⟨alpha, level.value, level.value, level.value⟩ =
      (Filter.fade level).apply w ⟨one, Num.zero.value, Num.zero.value, Num.zero.value⟩ := by
  have low := (Num.le_value (R := R) .zero level).trans (of_both h).left
  have high := (Num.le_value (R := R) level .one).trans (of_both h).right
  rw [Num.value_zero] at low
  rw [Num.value_one] at high
  rw [luma_grey w alpha low high]
  simp only [Filter.apply, Num.value_zero]
  by_channels

section
variable (view : w.View) (p : w.Point)

theorem Item.pixel_black {x : Item} {body : Scene} {alpha : Num} {rest : List Filter} (dst : Color R)
    (h : x.source w view p body =
      applyFilters w (.fade alpha :: rest) ⟨one, Num.zero.value, Num.zero.value, Num.zero.value⟩) :
    (x.black alpha rest).pixel w view p body dst = x.pixel w view p body dst :=
  congrArg (fun c => bif x.area.has w view p then x.blend.apply w dst c else dst)
    ((applyFilters_fadeThen w alpha rest _).trans h.symm)

theorem Item.pixel_subsumeOneLuma (x : Item) (body : Scene) (dst : Color R) :
    x.subsumeOneLuma.pixel w view p body dst = x.pixel w view p body dst := by
  unfold subsumeOneLuma
  split
  · rename_i rest _ r g b filters ink
    refine pick_cases (motive := fun y : Item => y.pixel w view p body dst = _) _ (fun h => ?_) fun _ => rfl
    have ⟨green, h⟩ := of_both h
    have ⟨blue, fraction⟩ := of_both h
    apply pixel_black
    rw [source, filters, ink, Num.eq_of_beq green, Num.eq_of_beq blue]
    exact congrArg (applyFilters w rest) (luma_is_black w one fraction)
  · rename_i alpha rest _ r g b filters ink
    refine pick_cases (motive := fun y : Item => y.pixel w view p body dst = _) _ (fun h => ?_) fun _ => rfl
    have ⟨red, h⟩ := of_both h
    have ⟨green, h⟩ := of_both h
    have ⟨blue, fraction⟩ := of_both h
    apply pixel_black
    rw [source, filters, ink, Num.eq_of_beq red, Num.eq_of_beq green, Num.eq_of_beq blue]
    refine congrArg (applyFilters w rest) (Eq.trans (congrArg (Filter.luma.apply w) ?_)
      (luma_is_black w alpha.value fraction))
    simp only [Filter.apply, Ink.image, Shader.color, Num.value_one]
    by_channels
  · rfl

theorem Item.pixel_subsumeLuma (x : Item) (body : Scene) (dst : Color R) :
    x.subsumeLuma.pixel w view p body dst = x.pixel w view p body dst := by
  refine pick_cases (motive := fun y : Item => y.pixel w view p body dst = _) _ (fun _ => rfl) fun _ => ?_
  rw [pixel_subsumeOneLuma, pixel_subsumeOneLuma]

/-! ## Folding a layer into its items -/

/-- What the items of a scene make of a pixel, each with the layer folded in. -/
noncomputable def Scene.folded (layer : Item) (dst : Color R) : Scene → Color R
  | .item below x body => (x.under layer).pixel w view p body (below.folded layer dst)
  | _ => dst

theorem Item.pixel_under (x layer : Item) (body : Scene) (dst : Color R) :
    (x.under layer).pixel w view p body dst =
      bif x.area.has w view p && layer.area.has w view p
      then layer.blend.apply w dst (applyFilters w layer.filters (x.source w view p body)) else dst := by
  simp only [pixel, source, under, Area.has_join, applyFilters_join]

theorem Scene.folded_outside {layer : Item} (outside : layer.area.has w view p = false) (dst : Color R)
    (body : Scene) : body.folded w view p layer dst = dst := by
  induction body with
  | nil | foreign => rfl
  | item _ x _ ih =>
    rw [folded, Item.pixel_under, outside, ih]
    cases x.area.has w view p <;> rfl

/-- The induction that the three ways to fold share. Only an item that covers the pixel matters. -/
theorem Scene.folded_inside {layer : Item} {dst : Color R} {fits : Scene → Prop}
    (inside : layer.area.has w view p = true) (neutral : layer.isNeutral = true)
    (step : ∀ below x inner, fits (.item below x inner) → fits below ∧ (x.area.has w view p = true →
      layer.blend.apply w (layer.blend.apply w dst (applyFilters w layer.filters (below.pixel w view p transparent)))
        (applyFilters w layer.filters (x.source w view p inner)) =
      layer.blend.apply w dst (applyFilters w layer.filters
        (Blend.srcOver.apply w (below.pixel w view p transparent) (x.source w view p inner)))))
    {body : Scene} (over : body.isSrcOver = true) (h : fits body) :
    body.folded w view p layer dst =
      layer.blend.apply w dst (applyFilters w layer.filters (body.pixel w view p transparent)) := by
  induction body with
  | nil => exact (Item.neutral w neutral dst).symm
  | foreign => exact Bool.noConfusion over
  | item below x inner ih =>
    have ⟨belowFits, covered⟩ := step below x inner h
    rw [folded, Item.pixel_under, inside, ih (of_both over).right belowFits, pixel_item, Item.pixel,
      Blend.of_same (of_both over).left]
    cases covers : x.area.has w view p with
    | false => rfl
    | true => exact covered covers

theorem Scene.pixel_apart {area : Area} {scene : Scene} (covers : area.has w view p = true)
    (h : scene.all (fun other => area.apart other.area) = true) (dst : Color R) :
    scene.pixel w view p dst = dst := by
  induction scene with
  | nil => rfl
  | foreign => exact Bool.noConfusion h
  | item _ x _ ih =>
    rw [pixel_item, ih (of_both h).right, Item.pixel,
      Bool.of_not_eq_true (Area.of_apart (of_both h).left covers)]
    rfl

theorem Scene.folded_eq {area : Area} {filters : List Filter} {blend : Blend} {body : Scene}
    (h : distributes ⟨area, .group, filters, blend⟩ body = true) (dst : Color R) :
    body.folded w view p ⟨area, .group, filters, blend⟩ dst =
      Item.pixel w view p ⟨area, .group, filters, blend⟩ body dst := by
  rw [Item.pixel_group]
  cases inside : area.has w view p with
  | false => exact folded_outside w view p (layer := ⟨area, .group, filters, blend⟩) inside dst body
  | true =>
    have ⟨over, h⟩ := of_both h
    cases of_either h with
    | inl plain =>
      have noFilters : filters = [] := of_isNil (of_both plain).left
      have isOver : blend = .srcOver := Blend.of_same (of_both plain).right
      subst noFilters isOver
      exact folded_inside w view p (layer := ⟨area, .group, [], .srcOver⟩) (fits := fun _ => True)
        inside rfl (fun _ _ _ _ => ⟨trivial, fun _ => srcOver_assoc w _ _ _⟩) over trivial
    | inr h =>
      have ⟨neutral, h⟩ := of_both h
      cases of_either h with
      | inl disjoint =>
        refine folded_inside w view p (layer := ⟨area, .group, filters, blend⟩)
          (fits := (·.isDisjoint = true)) inside neutral
          (fun _ _ _ h => ⟨(of_both h).right, fun covers => ?_⟩) over (of_both disjoint).right
        rw [pixel_apart w view p covers (of_both h).left, transparent_srcOver, Item.neutral w neutral]
      | inr h =>
        have isOver : blend = .srcOver := Blend.of_same (of_both h).left
        have ⟨keeps, allOpaque⟩ := of_both (of_both h).right
        subst isOver
        refine folded_inside w view p (layer := ⟨area, .group, filters, .srcOver⟩)
          (fits := (·.all Item.isOpaque = true)) inside neutral
          (fun _ _ inner h => ⟨(of_both h).right, fun _ => ?_⟩) over allOpaque
        have full := Item.source_opaque w view p (of_both h).left inner
        rw [srcOver_opaque w _ full]
        exact (srcOver_opaque w _ (applyFilters_opaque w keeps full)).trans
          (srcOver_opaque w _ (applyFilters_opaque w keeps full)).symm

/-! ## Masks -/

theorem Scene.pixel_clipTo (area : Area) {scene : Scene} (h : scene.isPointwise = true) (dst : Color R) :
    (clipTo area scene).pixel w view p dst =
      bif area.has w view p then scene.pixel w view p dst else dst := by
  induction scene with
  | nil => cases area.has w view p <;> rfl
  | foreign => exact Bool.noConfusion h
  | item below x body ih =>
    show cond (Area.has w view p (join x.area area))
      (x.blend.apply w ((clipTo area below).pixel w view p dst) (x.source w view p body))
      ((clipTo area below).pixel w view p dst) = _
    rw [Area.has_join, ih h, pixel_item, Item.pixel]
    cases area.has w view p <;> cases x.area.has w view p <;> rfl

theorem Scene.clipTo_pointwise (area : Area) (scene : Scene) : (clipTo area scene).isPointwise = true := by
  induction scene with
  | nil | foreign => rfl
  | item _ _ _ ih => exact ih

theorem Scene.pointwise_of_staysIn {area : Area} {scene : Scene} (h : scene.staysIn area = true) :
    scene.isPointwise = true := by
  induction scene with
  | nil => rfl
  | foreign => exact Bool.noConfusion h
  | item _ _ _ ih => exact ih (of_both h).right

theorem Scene.pixel_beyond {area : Area} {scene : Scene} (outside : area.has w view p = false)
    (h : scene.staysIn area = true) (dst : Color R) :
    scene.pixel w view p dst = dst := by
  induction scene generalizing dst with
  | nil => rfl
  | foreign => exact Bool.noConfusion h
  | item _ x _ below inside =>
    rw [pixel_item, below (of_both h).right]
    cases of_either (of_both h).left with
    | inl within =>
      have missed : x.area.has w view p = false := Bool.of_not_eq_true fun covers =>
        Bool.noConfusion (outside.symm.trans (Area.of_within within covers))
      rw [Item.pixel, missed]
      rfl
    | inr group =>
      have ⟨isGroup, rest⟩ := of_both group
      have ⟨neutral, stays⟩ := of_both rest
      have unchanged := Item.neutral w neutral dst
      have ⟨own, ink, _, _⟩ := x
      cases ink with
      | shader | imageFilter => exact Bool.noConfusion isGroup
      | group =>
        rw [Item.pixel_group, inside stays]
        cases own.has w view p with
        | false => rfl
        | true => exact unchanged

theorem Scene.pixel_mask {mask : Scene} {area : Area} : mask.maskArea = some area →
    ∃ c : Color R, c.a = one ∧
      mask.pixel w view p transparent = bif area.has w view p then c else transparent := by
  cases mask with
  | foreign => exact fun h => nomatch h
  | nil =>
    intro h
    refine ⟨withFullAlpha transparent, rfl, ?_⟩
    rw [← Option.some.inj h, Area.has_cons, Limit.has_nowhere]
    rfl
  | item below x body =>
    refine pick_cases (motive := fun o => o = some area → _) _ (fun h same => ?_) fun _ h => nomatch h
    have ⟨empty, h⟩ := of_both h
    refine ⟨_, Item.source_opaque w view p (of_both h).right body, ?_⟩
    rw [← Option.some.inj same, of_isEmpty empty, pixel_item, Item.pixel, Blend.of_same (of_both h).left]
    exact congrArg (cond _ · transparent) (transparent_srcOver w _)

theorem Scene.pixel_masked {below mask : Scene} {reach area : Area} {filters : List Filter}
    (found : mask.maskArea = some area) (keepsOpaque : every Filter.keepsOpaque filters = true)
    (keepsClear : allKeepTransparent filters = true)
    (reached : below.staysIn reach = true) :
    (clipTo area below).pixel w view p transparent =
      Item.pixel w view p ⟨reach, .group, filters, .dstIn⟩ mask (below.pixel w view p transparent) := by
  have ⟨c, full, shape⟩ := pixel_mask w view p found
  rw [pixel_clipTo w view p area (pointwise_of_staysIn reached), Item.pixel_group, shape]
  cases inReach : reach.has w view p with
  | false =>
    rw [pixel_beyond w view p inReach reached]
    cases area.has w view p <;> rfl
  | true =>
    cases area.has w view p with
    | true => exact (dstIn_opaque w _ (applyFilters_opaque w keepsOpaque full)).symm
    | false =>
      exact ((congrArg (Blend.dstIn.apply w _) (applyFilters_transparent w keepsClear)).trans
        (dstIn_transparent w _)).symm

end

/-! ## Adding an item -/

/-- What `fresh` promises. -/
def World.Fresh (fresh : Bool) (canvas : w.Canvas) (image : w.Image) : Prop :=
  fresh = true → ∀ p, canvas.clip p = true → image p = transparent

namespace Scene

variable {w} {fresh : Bool} {canvas : w.Canvas} {image : w.Image} (start : w.Fresh fresh canvas image)
include start

/-- Pointwise scenes on transparency are compared pixel by pixel. -/
theorem paint_fresh {a b : Scene} (isFresh : fresh = true) (ha : a.isPointwise = true)
    (hb : b.isPointwise = true)
    (h : ∀ p, a.pixel w canvas.view p transparent = b.pixel w canvas.view p transparent) :
    a.paint w canvas image = b.paint w canvas image := by
  funext p
  rw [paint_pointwise w p ha, paint_pointwise w p hb]
  cases inClip : canvas.clip p with
  | false => rfl
  | true => rw [start isFresh p inClip, h]

theorem paint_put (below : Scene) (x : Item) (body : Scene) :
    (put fresh below x body).paint w canvas image = (Scene.item below x body).paint w canvas image := by
  refine pick_cases (motive := fun s : Scene => s.paint w canvas image = _) _ (fun _ => rfl) fun h => ?_
  have groups : (fresh ⊓ below.isPointwise) = true := by
    revert h
    cases x.blend.isSrcOver <;> cases (fresh ⊓ below.isPointwise) <;> intro h <;>
      first | rfl | exact Bool.noConfusion h
  exact paint_fresh start (of_both groups).left rfl (of_both groups).right fun _ => transparent_srcOver w _

theorem paint_over (below : Scene) (area : Area) (ink : Ink) (filters : List Filter) (blend : Blend)
    (body : Scene) :
    (Scene.item below ⟨area, ink, filters, blend.over fresh below⟩ body).paint w canvas image =
      (Scene.item below ⟨area, ink, filters, blend⟩ body).paint w canvas image :=
  let same (b : Blend) := (Scene.item below ⟨area, ink, filters, b⟩ body).paint w canvas image =
    (Scene.item below ⟨area, ink, filters, blend⟩ body).paint w canvas image
  pick_cases (motive := same) _ (fun _ => rfl) fun _ => pick_cases (motive := same) _
    (fun h => by
      have ⟨copies, h⟩ := of_both h
      show paint w _ canvas image = _
      rw [of_isEmpty (of_both h).right]
      exact paint_fresh start (of_both h).left rfl rfl fun p =>
        congrArg (cond (area.has w canvas.view p) · transparent)
          ((transparent_srcOver w _).trans (Blend.transparent_apply w copies _).symm))
    fun _ => rfl

theorem paint_putInk (below : Scene) (area : Area) (ink : Ink) (filters : List Filter) (blend : Blend)
    (body : Scene) :
    (putInk fresh below area ink filters blend body).paint w canvas image =
      (Scene.item below ⟨area, ink, filters, blend⟩ body).paint w canvas image := by
  rw [putInk, paint_put start, ← paint_over start below area ink filters blend]
  funext p
  rw [paint_item, paint_item, Item.pixel_subsumeLuma]

theorem paint_dissolve (below : Scene) (layer : Item) (body : Scene) (p : w.Point) :
    (dissolve fresh below layer body).paint w canvas image p =
      bif canvas.clip p then body.folded w canvas.view p layer (below.paint w canvas image p)
      else below.paint w canvas image p := by
  induction body with
  | nil | foreign => cases canvas.clip p <;> rfl
  | item rest x inner ih =>
    show (put fresh (dissolve fresh below layer rest) (x.under layer).subsumeLuma inner).paint w canvas image p = _
    rw [paint_put start, paint_item, Item.pixel_subsumeLuma, ih]
    cases canvas.clip p <;> rfl

theorem paint_putGroup (below : Scene) (area : Area) (filters : List Filter) (blend : Blend)
    (body : Scene) :
    (putGroup fresh below area filters blend body).paint w canvas image =
      (Scene.item below ⟨area, .group, filters, blend⟩ body).paint w canvas image := by
  rw [← paint_over start below area .group filters blend]
  have stays := paint_put start below ⟨area, .group, filters, blend.over fresh below⟩ body
  refine pick_cases (motive := fun s : Scene => s.paint w canvas image = _) _ (fun h => ?_) fun _ =>
    pick_cases (motive := fun s : Scene => s.paint w canvas image = _) _ (fun h => ?_) fun _ => stays
  · funext p
    rw [paint_dissolve start, folded_eq w _ p h, paint_item]
  · cases found : body.maskArea with
    | none => exact stays
    | some mask =>
      have ⟨isMask, h⟩ := of_both h
      have ⟨isFresh, h⟩ := of_both h
      have ⟨keepsOpaque, h⟩ := of_both h
      have ⟨keepsClear, reached⟩ := of_both h
      have isMask : blend.over fresh below = .dstIn := Blend.of_same isMask
      show (clipTo mask below).paint w canvas image = _
      rw [isMask]
      exact paint_fresh start isFresh (clipTo_pointwise mask below) (pointwise_of_staysIn (scene := below) reached)
        fun p => pixel_masked w _ p found keepsOpaque keepsClear reached

end Scene

end Muskia
