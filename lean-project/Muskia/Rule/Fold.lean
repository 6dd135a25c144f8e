import Muskia.Rule.Ops
/-!
# Moving a layer's filters, alpha and blend onto its content

Each rule is for a layer without bounds. `TightBounds` and `BoundsToClip` take them off first.
-/

namespace Muskia

open Rule Color Scalar

variable {R : Type} [Scalar R] (w : World R) {l : LayerPaint} {body folded setup : Cmd}

theorem Rule.of_folds {canvas : w.Canvas} (ignores : ignoresTransparent l) (unbounded : l.bounds = none)
    (carries : Carries w (stages l) l.blend body folded)
    (folds : allKeepTransparent (stages l) → l.blend.ignoresTransparent →
      allItems (·.blend.copiesOntoTransparent) (·.blend.copiesOntoTransparent) body →
      ∀ p, Op.Folds w (stages l) l.blend (ops w p body ⟨canvas.view, w.everywhere⟩)) :
    (Cmd.saveLayer l body).paint w canvas = (Cmd.save folded).paint w canvas := by
  simp only [ignoresTransparent, Bool.and_eq_true] at ignores
  have ⟨pixels, keeps, ignores⟩ := ignores
  have ⟨copies, paints⟩ := carries.sound keeps ignores
  funext image p
  rw [unbounded_at w p pixels unbounded copies, Cmd.paint, (paints _).right, ops_unclipped w p body canvas]
  cases canvas.clip p <;> first | rfl | exact (folds keeps ignores copies p _).symm

/-- `SaveLayer filters { draws }` ⇒ `Save { draws, each with the filters }`, when no two of the draws
and inner layers overlap. The filters include those of an image filter that has nothing else. -/
theorem FoldFilter {canvas : w.Canvas} (ignores : ignoresTransparent l = true) (unbounded : l.bounds = none)
    (carries : Carries w (stages l) l.blend body folded)
    (apart : NoOverlap w body ⟨canvas.view, w.everywhere⟩) :
    (Cmd.saveLayer l body).paint w canvas = (Cmd.save folded).paint w canvas :=
  of_folds w ignores unbounded carries fun keeps ignores copies p =>
    Op.folds_single keeps ignores (ops_noOverlap w p apart) (all_ops w p copies (fun _ _ => id) (fun _ _ => id) _)

theorem Rule.noOverlap_single {c : Cmd} (h : paintsNothing setup) (single : ∀ canvas, NoOverlap w c canvas)
    (canvas : w.Canvas) : NoOverlap w (.seq setup c) canvas :=
  ⟨(idle w h _).right, single _, fun p => .inl ((idle w h _).left p)⟩

/-- `SaveLayer filters blend { setup; Draw }` ⇒ `Save { setup; Draw with the filters and blend }`. -/
theorem FoldFilter.one_draw {shape : Shape} {paint : Paint} (ignores : ignoresTransparent l = true)
    (unbounded : l.bounds = none) (idle : paintsNothing setup = true)
    (copies : paint.blend.copiesOntoTransparent = true) (canvas : w.Canvas) :
    (Cmd.saveLayer l (.seq setup (.draw shape paint))).paint w canvas =
      (Cmd.save (.seq setup (.draw shape
        { paint with filters := paint.filters ++ stages l, blend := l.blend }))).paint w canvas :=
  FoldFilter w ignores unbounded
    (.seq (.idle idle) (.draw copies rfl rfl fun _ _ => applyFilters_append w (_ :: _) _ _))
    (noOverlap_single w (c := .draw shape paint) idle (fun _ => trivial) _)

/-- `SaveLayer SrcOver filters { draws }` ⇒ `Save { draws, each with the filters }`, when the draws
are opaque and SrcOver, and the filters keep them opaque. They may overlap. -/
theorem FoldFilter.opaque_draws (ignores : ignoresTransparent l = true) (unbounded : l.bounds = none)
    (blend : l.blend = .srcOver) (carries : Carries w (stages l) l.blend body folded)
    (solid : allItems (fun paint => paint.blend.isSrcOver && isOpaque paint) (fun _ => false) body = true)
    (stays : (stages l).all Filter.keepsOpaque = true) (canvas : w.Canvas) :
    (Cmd.saveLayer l body).paint w canvas = (Cmd.save folded).paint w canvas :=
  of_folds w ignores unbounded carries fun keeps _ _ p => blend ▸ Op.folds_opaque keeps stays
    (all_ops w p solid (by simp +contextual [source_opaque]) nofun _)

/-- `SaveLayer SrcOver tint { draws }` ⇒ `Save { draws, each with the tint }`, when the tint is
opaque and the draws are SrcOver. They may overlap and be translucent. -/
theorem FoldFilter.tint {red green blue : Num} (ignores : ignoresTransparent l = true)
    (unbounded : l.bounds = none) (blend : l.blend = .srcOver)
    (carries : Carries w (stages l) l.blend body folded) (over : onlySrcOver body = true)
    (tint : ∀ c, applyFilters w (stages l) c = (Filter.tint red green blue Num.one).apply w c)
    (canvas : w.Canvas) :
    (Cmd.saveLayer l body).paint w canvas = (Cmd.save folded).paint w canvas :=
  of_folds w ignores unbounded carries fun keeps _ _ p => blend ▸ Op.folds_srcOver keeps fun op member =>
    ⟨all_ops w p (holds := (·.blend = .srcOver)) over (by simp) (by simp) _ op member,
      fun _ => by simp only [tint, Filter.apply, Num.value_one]; by_channels⟩

/-- `SaveLayer alpha blend { draws }` ⇒ `Save { draws, each faded and with the blend }`, when no two
of the draws and inner layers overlap. -/
theorem FoldOpacity {canvas : w.Canvas} (effect : l.imageFilter = .none) (filters : l.filters = [])
    (ignores : l.blend.ignoresTransparent = true) (unbounded : l.bounds = none)
    (carries : Carries w [.fade l.alpha] l.blend body folded)
    (apart : NoOverlap w body ⟨canvas.view, w.everywhere⟩) :
    (Cmd.saveLayer l body).paint w canvas = (Cmd.save folded).paint w canvas := by
  have fades : stages l = [.fade l.alpha] := by simp only [stages, effect, filters]
  refine FoldFilter w ?_ unbounded (fades ▸ carries) apart
  simp [ignoresTransparent, filtersPixels, allKeepTransparent, Filter.keepsTransparent, *]

theorem Rule.fade_fade {inner outer product : Num}
    (exact : (product.value : R) = outer.value * inner.value) (c : Color R) :
    (Filter.fade product).apply w c = (Filter.fade outer).apply w ((Filter.fade inner).apply w c) := by
  simp only [Filter.apply, exact]
  by_channels

/-- `SaveLayer α blend { setup; Draw β }` ⇒ `Save { setup; Draw αβ blend }`. -/
theorem FoldOpacity.one_draw {shape : Shape} {paint : Paint} {alpha : Num}
    (effect : l.imageFilter = .none) (filters : l.filters = [])
    (ignores : l.blend.ignoresTransparent = true) (unbounded : l.bounds = none)
    (idle : paintsNothing setup = true) (copies : paint.blend.copiesOntoTransparent = true)
    (plain : paint.filters = []) (product : (alpha.value : R) = l.alpha.value * paint.alpha.value)
    (canvas : w.Canvas) :
    (Cmd.saveLayer l (.seq setup (.draw shape paint))).paint w canvas =
      (Cmd.save (.seq setup (.draw shape { paint with alpha, blend := l.blend }))).paint w canvas :=
  FoldOpacity w effect filters ignores unbounded
    (.seq (.idle idle) (.draw copies rfl rfl fun _ _ => by
      simp only [source, plain, applyFilters, fade_fade w product]))
    (noOverlap_single w (c := .draw shape paint) idle (fun _ => trivial) _)

/-- `SaveLayer α blend { setup; SaveLayer β { body } }` ⇒
`Save { setup; SaveLayer αβ blend { body } }`. The inner layer keeps its bounds and image filter. -/
theorem FoldOpacity.one_layer {inner : LayerPaint} {alpha : Num} (effect : l.imageFilter = .none)
    (filters : l.filters = []) (ignores : l.blend.ignoresTransparent = true)
    (unbounded : l.bounds = none) (idle : paintsNothing setup = true)
    (copies : inner.blend.copiesOntoTransparent = true)
    (sameBounds : inner.blend.ignoresTransparent = true) (plain : inner.filters = [])
    (product : (alpha.value : R) = l.alpha.value * inner.alpha.value) (canvas : w.Canvas) :
    (Cmd.saveLayer l (.seq setup (.saveLayer inner body))).paint w canvas =
      (Cmd.save (.seq setup (.saveLayer { inner with alpha, blend := l.blend } body))).paint w
        canvas := by
  refine FoldOpacity w effect filters ignores unbounded
    (.seq (.idle idle) (.layer copies rfl (funext fun _ => funext fun _ => ?_) rfl fun _ => ?_))
    (noOverlap_single w (c := .saveLayer inner body) idle (fun _ => trivial) _)
  · simp only [LayerPaint.keeps, LayerPaint.ignoresBounds, ignores, sameBounds]; rfl
  · simp only [plain, applyFilters, fade_fade w product]

end Muskia
