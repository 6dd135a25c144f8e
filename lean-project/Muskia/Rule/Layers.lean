import Muskia.Layer.Substitution
import Muskia.Thm.Command
import Muskia.Thm.Plain
/-!
# Rewrites that take a layer away, or make it cheaper

The example after each theorem shows that its conditions can hold.
-/

namespace Muskia

open Notation Color

variable {canvas : Canvas} {l : LayerPaint} {body : Cmd}

private def two : Cmd := draw (rect soft 0 0 8 8) (rgba 1 0 0 0.5) ;; draw (rect soft 4 4 12 12) (rgba 0 0 1 0.5)
private def apart : Cmd := draw (rect soft 0 0 8 8) (rgba 1 0 0 0.5) ;; draw (rect soft 8 0 16 8) (rgba 0 0 1 0.5)

/-- A layer that only groups SrcOver draws is a Save. -/
theorem SrcOverLayer (plain : (saveLayer (layer none [] srcOver) body).isPlain canvas) (over : body.isSrcOver) :
    SameIdeally canvas (saveLayer (layer none [] srcOver) body) (save body) := by
  intro R _ w sharp p dst
  have ⟨unfiltered, inRange, plain⟩ := Cmd.isPlain_saveLayer.mp plain
  have alike : (canvas.inLayer (layer none [] srcOver)).Alike w canvas :=
    ⟨rfl, Bool.and_true _, (Canvas.isSharp_inLayer w unfiltered).trans sharp, sharp⟩
  rw [Cmd.paint_saveLayer w p unfiltered inRange, Cmd.paint, Cmd.paint_over w p (alike.paint p plain).left over dst,
    alike.paint_scale p plain rfl]
  simp [LayerPaint.keeps', applyFilters]

example : denote (saveLayer (layer none [] srcOver) two) = denote (save two) :=
  (SrcOverLayer (by decide +kernel) rfl).denote

/-- A layer that holds no draw goes, if its blend ignores transparency. -/
theorem EmptyLayer (plain : (saveLayer l body).isPlain canvas) (empty : (body.boxes (canvas.inLayer l)).isEmpty)
    (ignores : l.blend.ignoresTransparent) : SameExactly canvas (saveLayer l body) skip := by
  intro R _ w p dst
  have ⟨unfiltered, inRange, plain⟩ := Cmd.isPlain_saveLayer.mp plain
  rw [Cmd.paint_saveLayer w p unfiltered inRange, Cmd.paint_outside w p plain (by simp_all), ite_self,
    Blend.on_of_ne (fun h => by rw [h] at ignores; contradiction), Blend.composite_transparent ignores]
  rfl

example : denoteExactly (saveLayer (layer none [.luma] srcOver) (clip (rect soft 0 0 8 8))) = denoteExactly skip :=
  (EmptyLayer (by decide +kernel) rfl rfl).denote

/-- The first layer in another has only transparency below it, so a blend that copies onto that is
SrcOver. Bounds must count under both blends, or be absent. -/
theorem EmptyBackdrop {outer : LayerPaint} {rest : Cmd} (inRange : ((canvas.inLayer outer).inLayer l).inRange)
    (copies : l.blend.copiesOntoTransparent) (bounds : l.bounds = none ∨ l.blend.ignoresTransparent) :
    SameExactly canvas (saveLayer outer (saveLayer l body ;; rest))
      (saveLayer outer (saveLayer { l with blend := srcOver } body ;; rest)) := by
  intro R _ w p dst
  refine congrFun (congrFun (substitution_under_layer w outer fun p => ?_) p) dst
  refine congrArg (rest.paint w (canvas.inLayer outer) p) ?_
  have keeps : LayerPaint.keeps { l with blend := srcOver } = l.keeps := by
    funext _
    obtain h | h := bounds <;> simp only [LayerPaint.keeps, h] <;> rfl
  have inside (canvas : Canvas) : canvas.inLayer { l with blend := srcOver } = canvas.inLayer l := by
    unfold Canvas.inLayer; rw [keeps]; rfl
  simp only [Cmd.paint, inside, inRange, ↓reduceIte, Canvas.composite, Canvas.isOpaque_inLayer, LayerPaint.result, keeps]
  rw [Blend.on_of_ne (fun h => by rw [h] at copies; contradiction), Blend.transparent_composite w copies]
  simp

example : denoteExactly (saveLayer (layer none [] srcOver) (saveLayer (layer none [] .src) two ;; apart)) =
    denoteExactly (saveLayer (layer none [] srcOver) (saveLayer (layer none [] srcOver) two ;; apart)) :=
  (EmptyBackdrop (l := layer none [] .src) (by decide +kernel) rfl (.inl rfl)).denote

/-- A layer's first filter moves onto its SrcOver draws, if it is affine or they share no pixel. -/
theorem FoldFilter {filter : Filter} (plain : (saveLayer l body).isPlain canvas) (over : body.isSrcOver)
    (why : filter.isAffine ∨ body.IsDisjoint (canvas.inLayer l)) :
    SameExactly canvas (saveLayer { l with filters := filter :: l.filters } body) (saveLayer l (body.withFilter filter)) := by
  intro R _ w p dst
  have ⟨unfiltered, inRange, plain⟩ := Cmd.isPlain_saveLayer.mp plain
  rw [Cmd.paint_saveLayer w p unfiltered inRange, Cmd.paint_withFilter w p plain over why,
    Cmd.paint_saveLayer w p (l := { l with filters := filter :: l.filters }) unfiltered inRange]
  refine congrArg (fun c => Blend.composite w _ _ _ _ (applyFilters w l.filters c)) ?_
  exact (apply_ite (filter.apply w) ..).trans (by rw [Filter.apply_transparent]; rfl)

example : denoteExactly (saveLayer (layer none [.tint 0 1 0 1] srcOver) two) =
    denoteExactly (saveLayer (layer none [] srcOver) (two.withFilter (.tint 0 1 0 1))) :=
  (FoldFilter (l := layer none [] srcOver) (by decide +kernel) rfl (.inl (by decide +kernel))).denote

/-- A layer's alpha moves onto its SrcOver draws, if they share no pixel. -/
theorem FoldOpacity {alpha : Num} (plain : (saveLayer l body).isPlain canvas) (over : body.isSrcOver)
    (disjoint : body.IsDisjoint (canvas.inLayer l)) :
    SameExactly canvas (saveLayer { l with filters := .fade alpha :: l.filters } body)
      (saveLayer l (body.withFilter (.fade alpha))) :=
  FoldFilter plain over (.inr disjoint)

example : denoteExactly (saveLayer (layer none [.fade 0.5] srcOver) apart) =
    denoteExactly (saveLayer (layer none [] srcOver) (apart.withFilter (.fade 0.5))) :=
  (FoldOpacity (l := layer none [] srcOver) (by decide +kernel) rfl (by decide +kernel)).denote

/-- A layer with no bounds may take any that hold all of its draws. -/
theorem TightBounds {bounds : Rect} (plain : (saveLayer l body).isPlain canvas) (unbounded : l.bounds = none)
    (inRange : (canvas.inLayer { l with bounds }).inRange)
    (holds : (body.boxes (canvas.inLayer l)).all (·.within (canvas.space.matrix.map bounds))) :
    SameIdeally canvas (saveLayer l body) (saveLayer { l with bounds } body) := by
  intro R _ w sharp p dst
  have ⟨unfiltered, wasInRange, plain⟩ := Cmd.isPlain_saveLayer.mp plain
  have inner := (Canvas.isSharp_inLayer w unfiltered).trans sharp
  have alike : (canvas.inLayer l).Alike w (canvas.inLayer { l with bounds }) :=
    ⟨rfl, wasInRange.trans inRange.symm, inner, (Canvas.isSharp_inLayer w (l := { l with bounds }) unfiltered).trans sharp⟩
  rw [Cmd.paint_saveLayer w p unfiltered wasInRange, Cmd.paint_saveLayer w p (l := { l with bounds }) unfiltered inRange,
    ← (alike.paint p plain).right (by rw [Canvas.cover_inLayer, Canvas.cover_inLayer])]
  refine congrArg (fun c => Blend.composite w _ _ _ _ (applyFilters w l.filters c)) ?_
  rw [if_pos (by simp [LayerPaint.keeps', unbounded])]
  refine (ite_eq_left_iff.mpr fun outside => (Cmd.paint_outside w p plain fun box member touched => outside ?_).symm).symm
  have := Rect.touches_within (by simpa using List.all_eq_true.mp holds box member) (inner ▸ touched)
  cases ignores : l.blend.ignoresTransparent <;> simp [LayerPaint.keeps', ignores, sharp, this]

example : denote (saveLayer (layer none [.fade 0.5] srcOver) two) =
    denote (saveLayer (layer (box 0 0 12 12) [.fade 0.5] srcOver) two) :=
  (TightBounds (l := layer none [.fade 0.5] srcOver) (by decide +kernel) rfl (by decide +kernel) (by decide +kernel)).denote

/-- An image filter loses a last stage that only pads the layer, if nothing in the layer can tell how
far it is padded. That the stage does nothing else is the meaning of `Padding.idle`, which the converter vouches for. -/
theorem IdleFilter {bounds : Option Rect} {imageFilter : ImageFilter} {whole : Symbol} {filters : List Filter} {blend : Blend}
    (simple : (saveLayer (filteredLayer bounds imageFilter filters blend) body).hasSimpleEdges canvas) :
    SameExactly canvas (saveLayer (idlyFilteredLayer bounds imageFilter whole filters blend) body)
      (saveLayer (filteredLayer bounds imageFilter filters blend) body) := by
  intro R _ w p dst
  rw [Cmd.hasSimpleEdges, Bool.and_eq_true] at simple
  have same : ∀ p dst, body.paint w (canvas.inLayer (idlyFilteredLayer bounds imageFilter whole filters blend)) p dst = _ :=
    (Cmd.paint_margins w simple.right (.idle whole :: .outside canvas.window :: canvas.margins)).right
  refine (if_pos simple.left).trans (.trans ?_ (if_pos simple.left).symm)
  simp only [same]
  rfl

example : denoteExactly (saveLayer (idlyFilteredLayer none ⟨1, none⟩ 2 [] srcOver) two) =
    denoteExactly (saveLayer (filteredLayer none ⟨1, none⟩ [] srcOver) two) :=
  (IdleFilter (by decide +kernel)).denote

end Muskia
