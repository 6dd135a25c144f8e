prelude
import Muskia.Check.Frame
import Muskia.Thm.Color
/-!
# The arithmetic on frames is right
-/

namespace Muskia

open Scalar

variable {R : Type} [Scalar R]

theorem not_true {a : Bool} (h : (!a) = true) : a = false := by
  cases a <;> first | rfl | exact Bool.noConfusion h

theorem unbias {x y z r b s : R}
    (h : (r + b) * s + (x + b + (y + b)) * b = (x + b) * (y + b) + (b * b + (z + b) * s)) :
    r * s = x * y + z * s :=
  eq_by_adding h (by ring)

theorem unscale {x y z r s u : R} (inverse : u * s = one) (h : r * s = x * y + z * s) :
    u * r = u * x * (u * y) + u * z :=
  calc u * r = u * r * (u * s) := by rw [inverse, mul_one]
    _ = u * u * (r * s) := by ring
    _ = u * x * (u * y) + u * z * (u * s) := by rw [h]; ring
    _ = u * x * (u * y) + u * z := by rw [inverse, mul_one]

theorem Num.value_mulAdd {x y z : Num} (h : mulAddIsExact x y z = true) :
    ((mulAdd x y z).value : R) = x.value * y.value + z.value := by
  have general (x y z r b s : Nat)
      (h : Nat.add (Nat.mul r s) (Nat.mul (Nat.add x y) b) =
        Nat.add (Nat.mul x y) (Nat.add (Nat.mul b b) (Nat.mul z s))) :
      (ofNat r - ofNat b : R) * ofNat s =
        (ofNat x - ofNat b) * (ofNat y - ofNat b) + (ofNat z - ofNat b) * ofNat s := by
    have cast := congrArg (ofNat (R := R)) h
    simp only [ofNat_add, ofNat_mul] at cast
    apply unbias (b := ofNat b)
    simp only [sub_add_cancel]
    exact cast
  exact unscale step_scale (general x y z (mulAdd x y z) bias scale (Nat.eq_of_beq_eq_true h))

theorem Num.value_dot {a b c d e : Num} (h : dotIsExact a b c d e = true) :
    ((dot a b c d e).value : R) = a.value * b.value + (c.value * d.value + e.value) := by
  rw [dot, value_mulAdd (of_both h).right, value_mulAdd (of_both h).left]

theorem Matrix.value_identity : (identity.value : Affine R) = .identity := by
  simp only [identity, value, Num.value_zero, Num.value_one, Affine.identity]

theorem Matrix.value_product {m n : Matrix} (h : productIsExact m n = true) :
    ((product m n).value : Affine R) = m.value.mul n.value := by
  have ⟨sx, h⟩ := of_both h
  have ⟨kx, h⟩ := of_both h
  have ⟨tx, h⟩ := of_both h
  have ⟨ky, h⟩ := of_both h
  have ⟨sy, ty⟩ := of_both h
  simp only [product, value, Affine.mul, Num.value_dot sx, Num.value_dot kx, Num.value_dot tx,
    Num.value_dot ky, Num.value_dot sy, Num.value_dot ty, Num.value_zero]

theorem Matrix.upright {m : Matrix} (h : m.isUpright = true) : (m.value : Affine R).Upright := by
  have isZero {n : Num} (h : Nat.beq n Num.zero = true) : (n.value : R) = zero := by
    rw [Num.eq_of_beq h, Num.value_zero]
  have positive {n : Num} (h : (!Nat.ble n Num.zero) = true) : le (n.value : R) zero = false := by
    rw [← Num.value_zero, Num.le_value]
    exact not_true h
  have ⟨kx, h⟩ := of_both h
  have ⟨ky, h⟩ := of_both h
  exact ⟨isZero kx, isZero ky, positive (of_both h).left, positive (of_both h).right⟩

theorem Rect.has_stretch {m : Matrix} {box : Rect} {l t r b : Num} (o : Option (R × R))
    (up : (m.value : Affine R).Upright)
    (left : (l.value : R) = m.sx.value * box.left.value + m.tx.value)
    (top : (t.value : R) = m.sy.value * box.top.value + m.ty.value)
    (right : (r.value : R) = m.sx.value * box.right.value + m.tx.value)
    (bottom : (b.value : R) = m.sy.value * box.bottom.value + m.ty.value) :
    box.has o = Rect.has ⟨l, t, r, b⟩ (m.value.stretch o) := by
  have sx : le (m.sx.value : R) zero = false := up.sx
  have sy : le (m.sy.value : R) zero = false := up.sy
  cases o with
  | none => rfl
  | some q =>
    simp only [Rect.has, Affine.stretch, Matrix.value, left, top, right, bottom, le_shift,
      le_stretch _ _ sx, le_stretch _ _ sy]

variable (w : World R)

theorem Matrix.concat_identity (s : w.Space) : w.concat s identity.value = s := by
  rw [value_identity, w.concat_identity]

theorem Matrix.times_cases {α : Type} {motive : α → Prop} {m n : Matrix} {next : Matrix → α}
    {inexact : α} (otherwise : motive inexact)
    (exact : ∀ k : Matrix, (∀ s, w.concat s k.value = w.concat (w.concat s m.value) n.value) →
      motive (next k)) :
    motive (m.times n next inexact) :=
  pick_cases _ (fun h => exact n fun s => by rw [Matrix.of_same h, concat_identity]) fun _ =>
    pick_cases _ (fun h => exact _ fun s => by rw [value_product h, w.concat_concat]) fun _ => otherwise

theorem Matrix.has_map {m : Matrix} {box mapped : Rect} (s : w.Space) (p : w.Point) :
    m.map box = some mapped →
      box.has (w.locate (w.concat s m.value) p) = mapped.has (w.locate s p) := by
  refine pick_cases (motive := fun o => o = some mapped → _) _ (fun h same => ?_) fun _ =>
    pick_cases (motive := fun o => o = some mapped → _) _ (fun h same => ?_) fun _ same => nomatch same
  · cases same
    rw [Matrix.of_same h, concat_identity]
  · have ⟨isUpright, h⟩ := of_both h
    have ⟨left, h⟩ := of_both h
    have ⟨top, h⟩ := of_both h
    have ⟨right, bottom⟩ := of_both h
    rw [← Option.some.inj same, ← w.locate_concat s p (upright isUpright)]
    exact Rect.has_stretch _ (upright isUpright) (Num.value_mulAdd left) (Num.value_mulAdd top)
      (Num.value_mulAdd right) (Num.value_mulAdd bottom)

noncomputable def Base.space (view : w.View) : Base → w.Space
  | .current => view.current
  | .origin => view.origin
  | .turned parent m => w.concat (parent.space view) m.value
  | .warped parent m symbol => w.warp (w.concat (parent.space view) m.value) symbol

noncomputable def Frame.space (view : w.View) (frame : Frame) : w.Space :=
  w.concat (frame.base.space w view) frame.matrix.value

def World.Upright (view : w.View) : Prop :=
  w.upright view.current = true ∧ w.upright view.origin = true

theorem Base.of_same {a b : Base} (h : a.same b = true) : a = b := by
  induction a generalizing b <;> cases b <;> try exact Bool.noConfusion h
  · rfl
  · rfl
  · rename_i ih _ _
    rw [Matrix.of_same (of_both h).left, ih (of_both h).right]
  · rename_i ih _ _ _
    refine peel h fun symbol h => ?_
    rw [symbol, Matrix.of_same (of_both h).left, ih (of_both h).right]

variable (view : w.View)

theorem Base.upright {base : Base} (start : w.Upright view) (h : base.isUpright = true) :
    w.upright (base.space w view) = true := by
  induction base with
  | current => exact start.left
  | origin => exact start.right
  | turned _ _ ih => exact w.upright_concat (ih (of_both h).right) (Matrix.upright (of_both h).left)
  | warped => exact Bool.noConfusion h

namespace Frame

theorem upright {frame : Frame} (start : w.Upright view) (h : frame.isUpright = true) :
    w.upright (frame.space w view) = true :=
  w.upright_concat (Base.upright w view start (of_both h).right) (Matrix.upright (of_both h).left)

theorem space_current : current.space w view = view.current := Matrix.concat_identity w _
theorem space_origin : origin.space w view = view.origin := Matrix.concat_identity w _

theorem space_collapse : (frame : Frame) → frame.collapse.space w view = frame.space w view
  | ⟨.current, _⟩ | ⟨.origin, _⟩ | ⟨.warped _ _ _, _⟩ => rfl
  | ⟨.turned parent turn, m⟩ =>
    Matrix.times_cases w (motive := fun f : Frame => f.space w view = space w view ⟨.turned parent turn, m⟩)
      rfl fun _ h => h _

theorem space_identical {f g : Frame} (h : identical f g = true) : f.space w view = g.space w view := by
  rw [space, space, Matrix.of_same (of_both h).left, Base.of_same (of_both h).right]

theorem space_same {f g : Frame} (h : f.same g = true) : f.space w view = g.space w view := by
  cases of_either h with
  | inl h => exact space_identical w view h
  | inr h => rw [← space_collapse w view f, space_identical w view h, space_collapse]

theorem space_concat (frame : Frame) (m : Matrix) :
    (frame.concat m).space w view = w.concat (frame.space w view) m.value :=
  let right (f : Frame) := f.space w view = w.concat (frame.space w view) m.value
  pick_cases (motive := right) _
    (fun h => (Matrix.concat_identity w _).symm.trans
      (congrArg (fun n : Matrix => w.concat (frame.space w view) n.value) (Matrix.of_same h).symm))
    fun _ => pick_cases (motive := right) _
      (fun _ => Matrix.times_cases w (motive := right) rfl fun _ h => h _)
      fun _ => Matrix.times_cases w (motive := right) rfl fun _ h =>
        ((Matrix.concat_identity w _).trans (h _)).trans
          (congrArg (w.concat · m.value) (space_collapse w view frame))

theorem space_transform (frame : Frame) (change : Transform) :
    (frame.transform change).space w view = change.apply w ⟨frame.space w view, view.origin⟩ := by
  cases change with
  | concat m => exact space_concat w view frame m
  | set m => exact (space_concat w view origin m).trans (congrArg (w.concat · m.value) (space_origin w view))
  | warp => exact Matrix.concat_identity w _

end Frame

end Muskia
