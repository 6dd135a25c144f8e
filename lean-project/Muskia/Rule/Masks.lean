import Muskia.Rule.Layers
/-!
# Rewrites of masks

A mask acts on all that lies below it, so the content and its mask have a layer to themselves.
-/

namespace Muskia

open Notation Color

variable {canvas : Canvas} {l : LayerPaint} {content : Cmd} {shape : Shape} {how : Paint}

private def picture : Cmd := draw (rect soft 4 4 12 12) (rgba 1 0 0 0.5)
private def oval : Shape := rrect 0 8 8 soft 0 0 16 16

private theorem paint_mask {R : Type} [Scalar R] (w : World R) (p : Pixel) (dst : Color R)
    (plain : (Cmd.mask shape how).isPlain (canvas.inLayer l)) (solid : how.isOpaque) :
    (Cmd.mask shape how).paint w (canvas.inLayer l) p dst =
      dst.scale (((canvas.inLayer l).inLayer (layer none [] dstIn)).coverOf w p shape) := by
  have ⟨unfiltered, inRange, plain⟩ := Cmd.isPlain_saveLayer.mp plain
  have ⟨c, full, paints⟩ := Cmd.paint_opaque w p solid plain
  rw [Cmd.paint_saveLayer w p unfiltered inRange, paints, if_pos (by simp [LayerPaint.keeps']), Canvas.isOpaque_inLayer]
  simp only [Canvas.cover_inLayer, over_transparent, applyFilters, Blend.on_porterDuff]
  by_channels

/-- A layer with no bounds holds the same image under any blend. -/
private theorem paint_group {R : Type} [Scalar R] (w : World R) (p : Pixel) (ofSrc ofDst : Factor) {dst : Color R}
    (inRange : ((canvas.inLayer l).inLayer (layer none [] dstIn)).inRange) :
    (saveLayer (layer none [] (.porterDuff ofSrc ofDst)) content).paint w (canvas.inLayer l) p dst =
      (Blend.porterDuff ofSrc ofDst).composite w false 1 dst
        (content.paint w ((canvas.inLayer l).inLayer (layer none [] dstIn)) p transparent) := by
  rw [Cmd.paint_saveLayer w p (l := layer none [] (.porterDuff ofSrc ofDst)) rfl inRange, if_pos (by simp [LayerPaint.keeps']),
    Canvas.isOpaque_inLayer]
  rfl

/-- An opaque mask goes, if its shape covers all of the content. A gradient with opaque stops is such a mask. -/
theorem GradientMask (plain : (save content ;; .mask shape how).isPlain (canvas.inLayer l)) (solid : how.isOpaque)
    (covers : (content.boxes (canvas.inLayer l)).all (shape.covers canvas.space.matrix)) :
    SameExactly canvas (saveLayer l (save content ;; .mask shape how)) (saveLayer l content) := by
  intro R _ w p dst
  refine congrFun (congrFun (substitution_under_layer w l fun p => ?_) p) dst
  have ⟨plain, plainMask⟩ := Bool.and_eq_true_iff.mp plain
  refine (paint_mask w p (content.paint w (canvas.inLayer l) p transparent) plainMask solid).trans ?_
  by_cases touched : ∃ box ∈ content.boxes (canvas.inLayer l), box.touches ((canvas.inLayer l).surface.isSharp w) p
  · obtain ⟨box, member, touched⟩ := touched
    rw [((canvas.inLayer l).inLayer (layer none [] dstIn)).coverOf_covers w p (box := box)
      (List.all_eq_true.mp covers box member) (by rwa [Canvas.isSharp_inLayer w rfl]), scale_one]
  · rw [Cmd.paint_outside w p (cmd := content) plain fun box member h => touched ⟨box, member, h⟩, transparent_scale]

example : denoteExactly (saveLayer (layer none [] srcOver) (save picture ;; .mask oval ⟨.opaque 1 false, 1, [], srcOver⟩)) =
    denoteExactly (saveLayer (layer none [] srcOver) picture) :=
  (GradientMask (by decide +kernel) (by decide +kernel) (by decide +kernel)).denote

/-- An opaque mask is a clip to its shape. -/
theorem DstInToClip (plain : (saveLayer l (save content ;; .mask shape how)).isPlain canvas) (solid : how.isOpaque) :
    SameIdeally canvas (saveLayer l (save content ;; .mask shape how)) (saveLayer l (clip shape ;; content)) := by
  intro R _ w sharp p dst
  refine congrFun (congrFun (substitution_under_layer w l fun p => ?_) p) dst
  have ⟨unfiltered, _, plain⟩ := Cmd.isPlain_saveLayer.mp plain
  have ⟨plain, plainMask⟩ := Bool.and_eq_true_iff.mp plain
  have inner := (Canvas.isSharp_inLayer w unfiltered).trans sharp
  have inRange : shape.inRange canvas.space.matrix := (Bool.and_eq_true_iff.mp (Cmd.isPlain_saveLayer.mp plainMask).2.2).right
  have alike : (canvas.inLayer l).Alike w ((canvas.inLayer l).clip false shape) :=
    ⟨rfl, (Bool.and_eq_left_iff_imp.mpr fun _ => inRange).symm, inner, inner⟩
  refine (paint_mask w p (content.paint w (canvas.inLayer l) p transparent) plainMask solid).trans (.trans ?_ (alike.paint_scale p (cmd := content) plain rfl).symm)
  rw [Canvas.coverOf_sharp w p (other := canvas.inLayer l) (by rfl) ((Canvas.isSharp_inLayer w rfl).trans inner) inner]
  simp [Canvas.cover_clip]

example : denote (saveLayer (layer none [] srcOver) (save picture ;; .mask oval (rgba 0 0 0 1))) =
    denote (saveLayer (layer none [] srcOver) (clip oval ;; picture)) :=
  (DstInToClip (by decide +kernel) (by decide +kernel)).denote

/-- A mask that comes first, with its content in a SrcIn layer, is the same mask. -/
theorem SrcInMask (plain : (Cmd.mask shape how).isPlain (canvas.inLayer l)) (solid : how.isOpaque) (unfiltered : l.imageFilter = none) :
    SameIdeally canvas (saveLayer l (draw shape how ;; saveLayer (layer none [] (.porterDuff .alpha .zero)) content))
      (saveLayer l (saveLayer (layer none [] srcOver) content ;; .mask shape how)) := by
  intro R _ w sharp p dst
  refine congrFun (congrFun (substitution_under_layer w l fun p => ?_) p) dst
  have ⟨_, inRange, drawn⟩ := Cmd.isPlain_saveLayer.mp plain
  have inner := (Canvas.isSharp_inLayer w unfiltered).trans sharp
  have alike : ((canvas.inLayer l).inLayer (layer none [] dstIn)).Alike w (canvas.inLayer l) :=
    ⟨rfl, Bool.and_true _, (Canvas.isSharp_inLayer w rfl).trans inner, inner⟩
  have ⟨c, full, paints⟩ := Cmd.paint_opaque w p solid (alike.paint p drawn).left
  show (saveLayer _ content).paint w (canvas.inLayer l) p ((draw shape how).paint w (canvas.inLayer l) p transparent) =
    (Cmd.mask shape how).paint w (canvas.inLayer l) p ((saveLayer _ content).paint w (canvas.inLayer l) p transparent)
  rw [paint_mask w p _ plain solid, paints, Canvas.coverOf_sharp w p alike.space alike.sharp inner,
    paint_group w p .alpha .zero inRange, paint_group w p .one .inverse inRange]
  simp only [Canvas.cover_inLayer, over_transparent]
  by_channels

example : denote (saveLayer (layer none [] srcOver)
      (draw oval (rgba 0 0 0 1) ;; saveLayer (layer none [] (.porterDuff .alpha .zero)) picture)) =
    denote (saveLayer (layer none [] srcOver) (saveLayer (layer none [] srcOver) picture ;; .mask oval (rgba 0 0 0 1))) :=
  (SrcInMask (by decide +kernel) (by decide +kernel) rfl).denote

/-- With its content in a SrcOut layer, it is a draw that erases. -/
theorem SrcOutMask {red green blue : Num} (inRange : ((canvas.inLayer l).inLayer (layer none [] dstIn)).inRange)
    (plain : (draw shape (rgba red green blue 1)).isPlain (canvas.inLayer l)) :
    SameExactly canvas
      (saveLayer l (draw shape (rgba red green blue 1) ;; saveLayer (layer none [] (.porterDuff .inverse .zero)) content))
      (saveLayer l (saveLayer (layer none [] srcOver) content ;;
        draw shape ⟨.solid red green blue, 1, [], .porterDuff .zero .inverse⟩)) := by
  intro R _ w p dst
  refine congrFun (congrFun (substitution_under_layer w l fun p => ?_) p) dst
  show (saveLayer _ content).paint w (canvas.inLayer l) p ((draw shape _).paint w (canvas.inLayer l) p transparent) =
    (draw shape _).paint w (canvas.inLayer l) p ((saveLayer _ content).paint w (canvas.inLayer l) p transparent)
  rw [paint_group w p .inverse .zero inRange, paint_group w p .one .inverse inRange,
    Cmd.paint_draw w p (shape := some shape) plain, Cmd.paint_draw w p (shape := some shape) plain]
  have full : (Muskia.solid w red green blue).a = 1 := by unfold Muskia.solid; split <;> rfl
  simp only [Canvas.isOpaque_inLayer, Blend.on_porterDuff, applyFilters, Shader.color, Num.one_eq, fade_one]
  by_channels

example : denoteExactly (saveLayer (layer none [] srcOver)
      (draw oval (rgba 0 0 0 1) ;; saveLayer (layer none [] (.porterDuff .inverse .zero)) picture)) =
    denoteExactly (saveLayer (layer none [] srcOver)
      (saveLayer (layer none [] srcOver) picture ;; draw oval ⟨.solid 0 0 0, 1, [], .porterDuff .zero .inverse⟩)) :=
  (SrcOutMask (by decide +kernel) (by decide +kernel)).denote

/-- The luminance of an opaque grey is black, as opaque as the grey was light. So a white mask becomes
an opaque one, which `DstInToClip` can take. -/
theorem SubsumeLuma {grey : Num} (plain : (saveLayer l (draw shape (rgba grey grey grey 1))).isPlain canvas) :
    SameIdeally canvas (saveLayer { l with filters := .luma :: l.filters } (draw shape (rgba grey grey grey 1)))
      (saveLayer l (draw shape (rgba 0 0 0 grey))) := by
  intro R _ w sharp p dst
  have isIdeal : w.isIdeal := by cases surface : canvas.surface <;> simp_all [Surface.isSharp]
  refine (FoldFilter plain rfl (.inr (List.pairwise_singleton ..)) R w p dst).trans ?_
  refine congrFun (congrFun (substitution_under_layer w l fun p => ?_) p) dst
  simp only [Cmd.withFilter, Cmd.paint_draw w p (Cmd.isPlain_saveLayer.mp plain).2.2]
  congr 1
  simp only [List.nil_append, applyFilters, Shader.color, solid, isIdeal, Bool.true_or, ↓reduceIte, Num.one_eq, fade_one,
    Num.zero_eq, Num.value_zero]
  by_channels

example : denote (saveLayer (layer none [.luma] dstIn) (draw oval (rgba 1 1 1 1))) =
    denote (saveLayer (layer none [] dstIn) (draw oval (rgba 0 0 0 1))) :=
  (SubsumeLuma (l := layer none [] dstIn) (by decide +kernel)).denote

end Muskia
