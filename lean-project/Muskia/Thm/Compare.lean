prelude
import Muskia.Thm.Normalize
/-!
# Scenes that compare as the same give the same image
-/

namespace Muskia

open Color

variable {R : Type} [Scalar R] (w : World R)

noncomputable def Area.canvas (area : Area) (start : w.Canvas) : w.Canvas :=
  ⟨start.view, area.gate w start⟩

/-- `compare` accepts only scenes that paint as `scene` does. -/
def World.Compares (compare : Comparer) (scene : Scene) : Prop :=
  ∀ a other b, compare a other b = true →
    ∀ start, scene.paint w (a.canvas w start) = other.paint w (b.canvas w start)

theorem World.Compares.unclipped {w : World R} {compare : Comparer} {scene other : Scene}
    (sound : w.Compares compare scene) (h : compare [] other [] = true) :
    scene.paint w = other.paint w := by
  funext start
  have same := sound [] other [] h start
  simp only [Area.canvas, Area.gate_nil] at same
  exact same

theorem Area.gate_join (inner outer : Area) (start : w.Canvas) :
    inner.gate w (outer.canvas w start) = Area.gate w (join inner outer) start := by
  funext p
  simp only [gate, canvas, has_join]
  cases start.clip p <;> cases outer.has w start.view p <;> cases inner.has w start.view p <;> rfl

theorem Area.gate_same {a b : Area} (h : a.same b = true) (start : w.Canvas) :
    a.gate w start = b.gate w start :=
  funext fun p => congrArg (start.clip p && ·) (of_same h)

theorem Shader.color_solid {shader : Shader} (h : shader.isSolid = true) (s t : w.Space) (p : w.Point) :
    shader.color w s p = shader.color w t p := by
  cases shader <;> first | rfl | exact Bool.noConfusion h

/-- Two groups agree if they do inside their areas, and have no edge or the same edge. -/
theorem group_edges {x y : Color R} {inA inB : Bool} {blend : Color R → Color R} {dst : Color R}
    (inside : (bif inA then x else transparent) = bif inB then y else transparent)
    (edge : blend transparent = dst ∨ inA = inB) :
    (bif inA then blend x else dst) = bif inB then blend y else dst := by
  cases edge with
  | inl neutral =>
    have same := congrArg blend inside
    rw [← neutral]
    cases inA <;> cases inB <;> exact same
  | inr same =>
    subst same
    cases inA <;> first | rfl | exact congrArg blend inside

theorem Item.of_sameInk {x y : Item} {a b : Area} {body other : Scene} {compare : Comparer}
    (sound : w.Compares compare body) (h : x.sameInk a body compare y b other = true) (start : w.Canvas) :
    composite w (a.gate w start) x.filters x.blend (x.ink.image w start.view (body.paint w)) =
      composite w (b.gate w start) x.filters x.blend (y.ink.image w start.view (other.paint w)) := by
  have ⟨_, ink, filters, blend⟩ := x
  have ⟨_, otherInk, _, _⟩ := y
  cases ink <;> cases otherInk <;> try exact Bool.noConfusion h
  · have ⟨shader, h⟩ := of_both h
    rw [Area.gate_same w (of_both h).right, ← Shader.of_same shader]
    refine congrArg _ (funext fun p => ?_)
    cases of_either (of_both h).left with
    | inl solid => exact Shader.color_solid w solid _ _ p
    | inr frame => exact congrArg (Shader.color w · p _) (Frame.space_same w _ frame)
  · have ⟨bodyPointwise, h⟩ := of_both h
    have ⟨otherPointwise, h⟩ := of_both h
    funext dst
    funext p
    have inside := congrFun (congrFun (sound a other b (of_both h).right ⟨start.view, w.everywhere⟩) w.blank) p
    rw [Scene.paint_pointwise w p bodyPointwise, Scene.paint_pointwise w p otherPointwise] at inside
    simp only [composite, Area.gate]
    cases start.clip p with
    | false => rfl
    | true =>
      exact group_edges (blend := fun c => blend.apply w (dst p) (applyFilters w filters c)) inside
        ((of_either (of_both h).left).rec (fun neutral => .inl (Item.neutral w neutral _))
          fun same => .inr (Area.of_same same))
  · refine peel h fun content h => ?_
    have ⟨frame, h⟩ := of_both h
    simp only [Ink.image, content, Frame.space_same w _ frame, Area.gate_same w (of_both h).left,
      sound.unclipped (of_both h).right]

theorem Scene.same_sound (scene : Scene) : w.Compares scene.same scene := by
  induction scene with
  | nil =>
    intro _ other _ h _
    rw [of_isEmpty (scene := other) h]
    rfl
  | item _ x body ihBelow ihBody =>
    intro a other b h start
    cases other with
    | nil | foreign => exact Bool.noConfusion h
    | item below y inner =>
      have ⟨top, rest⟩ := of_both h
      have ⟨blend, top⟩ := of_both top
      have ⟨filters, ink⟩ := of_both top
      funext image
      rw [paint, paint, ihBelow a below b rest, Area.gate_join, Area.gate_join, ← Blend.of_same blend,
        ← of_sameLists Filter.of_same filters]
      exact congrFun (Item.of_sameInk w ihBody ink start) _
  | foreign _ _ _ _ _ ihBelow ihBody =>
    intro a other b h start
    cases other with
    | nil | item => exact Bool.noConfusion h
    | foreign below =>
      have ⟨top, rest⟩ := of_both h
      refine peel top fun content top => ?_
      have ⟨frame, top⟩ := of_both top
      funext image
      rw [paint, paint, ihBelow a below b rest, Area.gate_join, Area.gate_join, content,
        Area.gate_same w (of_both top).left, ihBody.unclipped (of_both top).right,
        Frame.space_same w _ frame]
      rfl

end Muskia
