import Muskia.Thm.Command
/-!
# Rewrites of what a later draw hides
-/

namespace Muskia

open Notation Color

variable {canvas : Canvas} {body : Cmd} {shape : Shape} {how : Paint}

private def lid : Cmd := draw (rect soft 0 0 16 16) (rgba 1 1 1 1)

private theorem paint_hides {R : Type} [Scalar R] (w : World R) (p : Pixel) {box : Rect} (solid : how.isOpaque)
    (inRange : (canvas.clip false shape).inRange) (covers : shape.covers canvas.space.matrix box)
    (touched : box.touches (canvas.surface.isSharp w) p) (unclipped : canvas.cover w p = 1) (a b : Color R) :
    (draw shape how).paint w canvas p a = (draw shape how).paint w canvas p b := by
  have ⟨c, full, paints⟩ := Cmd.paint_opaque w p solid inRange
  simp only [paints, unclipped, Canvas.coverOf_covers w p covers touched, mul_one, scale_one, over_opaque _ full]

/-- Draws go if an opaque draw then covers them all, and no clip in force has a soft edge. -/
theorem HiddenDraw (plain : (save body ;; draw shape how).isPlain canvas) (solid : how.isOpaque)
    (covers : (body.boxes canvas).all (shape.covers canvas.space.matrix)) (hard : canvas.clips.all (·.shape.edge.isHard)) :
    SameExactly canvas (save body ;; draw shape how) (draw shape how) := by
  intro R _ w p dst
  have ⟨plain, inRange⟩ := Bool.and_eq_true_iff.mp plain
  show (draw shape how).paint w canvas p (body.paint w canvas p dst) = _
  obtain clipped | unclipped := canvas.cover_hard w p (.inr hard)
  · rw [Cmd.paint_clipped w p (cmd := body) plain clipped]
  by_cases touched : ∃ box ∈ body.boxes canvas, box.touches (canvas.surface.isSharp w) p
  · obtain ⟨box, member, touched⟩ := touched
    exact paint_hides w p solid inRange (List.all_eq_true.mp covers box member) touched unclipped ..
  · rw [Cmd.paint_outside w p (cmd := body) plain fun box member h => touched ⟨box, member, h⟩]

example : denoteExactly (save (draw (rect soft 4 4 12 12) (rgba 1 0 0 0.5)) ;; lid) = denoteExactly lid :=
  (HiddenDraw (by decide +kernel) (by decide +kernel) (by decide +kernel) rfl).denote

/-- A difference clip goes if an opaque draw then covers the hole that it left. -/
theorem HiddenClip {hole : Shape} (plain : (save body ;; draw shape how).isPlain canvas) (solid : how.isOpaque)
    (holeInRange : hole.inRange canvas.space.matrix) (covers : shape.covers canvas.space.matrix (hole.hull canvas.space.matrix)) :
    SameIdeally canvas (save (clipOut hole ;; body) ;; draw shape how) (save body ;; draw shape how) := by
  intro R _ w sharp p dst
  have ⟨plain, inRange⟩ := Bool.and_eq_true_iff.mp plain
  have alike : canvas.Alike w (canvas.clip true hole) :=
    ⟨rfl, (Bool.and_eq_left_iff_imp.mpr fun _ => holeInRange).symm, sharp, sharp⟩
  have same := (alike.paint p (cmd := body) plain).right
  show (draw shape how).paint w canvas p (body.paint w (canvas.clip true hole) p dst) =
    (draw shape how).paint w canvas p (body.paint w canvas p dst)
  obtain clipped | unclipped := canvas.cover_hard w p (.inl sharp)
  · rw [same (by simp [Canvas.cover_clip, clipped])]
  by_cases touched : (hole.hull canvas.space.matrix).touches (canvas.surface.isSharp w) p
  · exact paint_hides w p solid inRange covers touched unclipped ..
  have : canvas.coverOf w p hole = 0 :=
    Shape.cover_beyond w p (knownSharp := true) (fun _ => sharp) (by simpa [Shape.reach'] using touched)
  rw [same (by rw [Canvas.cover_clip, this, if_pos rfl]; grind)]

example : denote (save (clipOut (rrect 0 2 2 soft 4 4 12 12) ;; drawPaint (rgba 0 0 0 0.5)) ;; lid) =
    denote (save (drawPaint (rgba 0 0 0 0.5)) ;; lid) :=
  (HiddenClip (by decide +kernel) (by decide +kernel) (by decide +kernel) (by decide +kernel)).denote

end Muskia
