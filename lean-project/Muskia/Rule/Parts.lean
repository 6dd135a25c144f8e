import Muskia.Thm.Command
/-!
# Playing commands in parts
-/

namespace Muskia

open Notation Color

variable {canvas : Canvas} {body : Cmd} {shape : Shape}

/-- Commands may be played once inside a shape, and once outside it. A layer may then go from one part,
and a rounded clip from a part that it cuts as a rectangle does. -/
theorem CornerRows (plain : body.isPlain canvas) (inRange : shape.inRange canvas.space.matrix) :
    SameIdeally canvas (save body) (save (clip shape ;; body) ;; save (clipOut shape ;; body)) := by
  intro R _ w sharp p dst
  have alike (isDifference : Bool) : canvas.Alike w (canvas.clip isDifference shape) :=
    ⟨rfl, (Bool.and_eq_left_iff_imp.mpr fun _ => inRange).symm, sharp, sharp⟩
  have same (isDifference : Bool) := ((alike isDifference).paint p plain).right
  have clipped (isDifference : Bool) (dst : Color R) :=
    Cmd.paint_clipped w p (dst := dst) ((alike isDifference).paint p plain).left
  show body.paint w canvas p dst =
    body.paint w (canvas.clip true shape) p (body.paint w (canvas.clip false shape) p dst)
  have inside : (canvas.clip false shape).cover w p = canvas.coverOf w p shape * canvas.cover w p := rfl
  have outside : (canvas.clip true shape).cover w p = (1 - canvas.coverOf w p shape) * canvas.cover w p := rfl
  obtain cut | kept := (canvas.clip false shape).cover_hard w p (.inl sharp)
  · rw [clipped false _ cut, same true (by grind)]
  obtain hidden | shown := canvas.cover_hard w p (.inl sharp)
  · rw [clipped true _ (by grind), same false (by grind)]
  · rw [clipped true _ (by grind), same false (by grind)]

example : denote (save (drawPaint (rgba 0 0 0 0.5))) =
    denote (save (clip (rect hard 0 4 16 12) ;; drawPaint (rgba 0 0 0 0.5)) ;;
      save (clipOut (rect hard 0 4 16 12) ;; drawPaint (rgba 0 0 0 0.5))) :=
  (CornerRows (by decide +kernel) (by decide +kernel)).denote

end Muskia
