import Muskia.Thm.Color
/-!
# The rewrites, at one point

At one point a layer is only the list of colours that are blended onto it. Each rewrite is proved
here, once. The checker's soundness rests on these theorems, and so do those of `Rule/`.
-/

namespace Muskia

noncomputable section

open Scalar Color

variable {R : Type} [Scalar R] (w : World R) {filters : List Filter} {blend : Blend}

/-- What one draw, or one Restore, does to a point. -/
structure Op (R : Type) where
  blend : Blend
  src : Color R

namespace Op

def run (ops : List (Op R)) (dst : Color R) : Color R :=
  ops.foldl (fun dst op => op.blend.apply w dst op.src) dst

@[simp] theorem run_nil (dst : Color R) : run w [] dst = dst := rfl

@[simp] theorem run_cons (op : Op R) (ops : List (Op R)) (dst : Color R) :
    run w (op :: ops) dst = run w ops (op.blend.apply w dst op.src) := rfl

@[simp] theorem run_append (first second : List (Op R)) (dst : Color R) :
    run w (first ++ second) dst = run w second (run w first dst) := List.foldl_append

/-- The op with a layer's filters and blend folded in. -/
def under (filters : List Filter) (blend : Blend) (op : Op R) : Op R :=
  ⟨blend, applyFilters w filters op.src⟩

/-- Folding the layer into each op gives what its Restore gives. -/
def Folds (filters : List Filter) (blend : Blend) (ops : List (Op R)) : Prop :=
  ∀ dst, run w (ops.map (under w filters blend)) dst =
    blend.apply w dst (applyFilters w filters (run w ops transparent))

variable {w} {ops : List (Op R)}

/-- A SrcOver layer folds if its filters distribute over each of its SrcOver ops. -/
theorem folds_srcOver (keeps : allKeepTransparent filters)
    (distributes : ∀ op ∈ ops, op.blend = .srcOver ∧ ∀ below,
      applyFilters w filters (Blend.srcOver.apply w below op.src) =
        Blend.srcOver.apply w (applyFilters w filters below) (applyFilters w filters op.src)) :
    Folds w filters .srcOver ops := by
  intro dst
  suffices ∀ below, run w (ops.map (under w filters .srcOver))
      (Blend.srcOver.apply w dst (applyFilters w filters below)) =
        Blend.srcOver.apply w dst (applyFilters w filters (run w ops below)) by
    simpa [applyFilters_transparent w keeps] using this transparent
  induction ops with
  | nil => simp
  | cons op _ ih =>
    have ⟨⟨over, one⟩, rest⟩ := List.forall_mem_cons.mp distributes
    intro below
    simp only [List.map_cons, run_cons, under, over, srcOver_assoc, ← one]
    exact ih rest _

/-- `SrcOverLayer`. -/
theorem folds_plain (over : ∀ op ∈ ops, op.blend = .srcOver) : Folds w [] .srcOver ops :=
  folds_srcOver rfl fun op member => ⟨over op member, fun _ => rfl⟩

/-- `FoldFilter`, where each op hides those below it. -/
theorem folds_opaque (keeps : allKeepTransparent filters) (stays : filters.all Filter.keepsOpaque)
    (solid : ∀ op ∈ ops, op.blend = .srcOver ∧ op.src.a = 1) : Folds w filters .srcOver ops :=
  folds_srcOver keeps fun op member =>
    have ⟨over, full⟩ := solid op member
    ⟨over, fun _ => by rw [srcOver_opaque w _ full, srcOver_opaque w _ (applyFilters_opaque w stays full)]⟩

/-- `FoldOpacity`, `FoldFilter` and `EmptyLayer`, where at most one op meets the point. -/
theorem folds_single (keeps : allKeepTransparent filters) (ignores : blend.ignoresTransparent)
    (single : ops.length ≤ 1) (copies : ∀ op ∈ ops, op.blend.copiesOntoTransparent) :
    Folds w filters blend ops := fun dst =>
  match ops, single with
  | [], _ => by simp [applyFilters_transparent w keeps, Blend.apply_transparent w ignores]
  | [op], _ => by simp [under, Blend.transparent_apply w (copies op (by simp))]

/-- `DstInToClip` and `GradientMask`: a mask of one opaque op keeps what that meets, and no more. -/
theorem mask {op : Op R} (keeps : allKeepTransparent filters) (copies : op.blend.copiesOntoTransparent)
    (full : (applyFilters w filters op.src).a = 1) (meets : Bool) (dst : Color R) :
    Blend.dstIn.apply w dst (applyFilters w filters (run w (if meets then [op] else []) transparent)) =
      if meets then dst else transparent := by
  cases meets <;> simp [applyFilters_transparent w keeps, Blend.transparent_apply w copies] <;> by_channels

end Op

/-- `SubsumeLuma`: the luminance of a grey is black, as opaque as the grey was light. -/
theorem luma_is_black (alpha : R) {level : Num} (h : level.isFraction) :
    Filter.luma.apply w ⟨alpha, level.value, level.value, level.value⟩ =
      (Filter.fade level).apply w ⟨1, 0, 0, 0⟩ := by
  simp only [Num.isFraction, both_eq, Bool.and_eq_true, ← Num.le_value (R := R), Num.value_zero,
    Num.value_one] at h
  rw [luma_grey w alpha h.left h.right, Filter.apply]
  by_channels

end

end Muskia
