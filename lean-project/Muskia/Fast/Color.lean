import Muskia.Fast.Geometry
import Muskia.Spec.Rounding
/-!
# Colours and their rounding for the kernel
-/

namespace Muskia

noncomputable section

def isGrey' (level red green blue : Num) : Bool := Nat.beq red level ⊓ Nat.beq green level ⊓ Nat.beq blue level

def Blend.on' (blend : Blend) (surface : Surface) : Blend :=
  Blend.rec (fun _ _ => blend) (fun _ => blend) (fun _ => blend) (Surface.rec blend .srcOver .srcOver surface) blend

def Num.isNear' (exact rounded : Num) : Bool := Nat.ble (Num.mul 255 (exact.sub rounded).abs') Num.one

def Num.isNearAlpha' (exact rounded : Num) : Bool :=
  exact.isNear' rounded ⊓ Nat.ble (Num.mul 32 (exact.sub rounded).abs') exact

def faded' (alpha : Num) (filters : List Filter) : Num := (filters.filterMap Filter.fadesBy).foldl Num.mul alpha

def Row.on' (row : Row) (c : Straight) : Num :=
  Num.zero.max <| Num.one.min <| row.red.mulAdd' c.red <| row.green.mulAdd' c.green <| row.blue.mulAdd' c.blue row.offset

def Straight.filtered' (guarantee : Guarantee) (c : Straight) (filter : Filter) : Option Straight :=
  match filter, guarantee with
  | .fade alpha, _ => some { c with alpha := c.alpha.mul alpha }
  | .tint red green blue alpha, _ => some ⟨red, green, blue, c.alpha.mul alpha⟩
  | .luma, .loose => some ⟨.zero, .zero, .zero, c.alpha.mul (Row.on' ⟨0.2126, 0.7152, 0.0722, .zero⟩ c)⟩
  | .affine _ [red, green, blue], .loose | .matrix _ [red, green, blue], .loose =>
    some ⟨red.on' c, green.on' c, blue.on' c, c.alpha⟩
  | _, _ => none

def Paint.roundsToColor' (guarantee : Guarantee) : Paint → Paint → Bool
  | ⟨.solid r g b, alpha, filters, .srcOver⟩, ⟨.solid red green blue, rounded, [], .srcOver⟩
  | ⟨.solid r g b, alpha, filters, .src⟩, ⟨.solid red green blue, rounded, [], .src⟩ =>
    given (filters.foldlM (Straight.filtered' guarantee) ⟨r, g, b, alpha⟩) fun c =>
      c.alpha.isNearAlpha' rounded ⊓ c.red.isNear' red ⊓ c.green.isNear' green ⊓ c.blue.isNear' blue
  | _, _ => false

end

variable {a b c d : Num} {guarantee : Guarantee}

theorem Blend.on_eq {blend : Blend} {surface : Surface} : blend.on surface = blend.on' surface := by
  cases blend <;> cases surface <;> rfl

@[simp] theorem isGrey_eq : isGrey a b c d = isGrey' a b c d := by by_unfolding [isGrey, isGrey']
@[simp] theorem Num.isNear_eq : a.isNear b = a.isNear' b := by by_unfolding [isNear, isNear']
@[simp] theorem Num.isNearAlpha_eq : a.isNearAlpha b = a.isNearAlpha' b := by by_unfolding [isNearAlpha, isNearAlpha']
@[simp] theorem faded_eq {filters : List Filter} : faded a filters = faded' a filters := by simp [faded, faded']
@[simp] theorem Row.on_eq {row : Row} {c : Straight} : row.on c = row.on' c := by simp [on, sum, on']

@[simp] theorem Straight.filtered_eq : filtered guarantee = filtered' guarantee := by
  funext _ _
  simp only [filtered, filtered', Row.on_eq, Num.mul_eq, Num.zero_eq]
  rfl

@[simp] theorem Paint.roundsToColor_eq {p q : Paint} : p.roundsToColor guarantee q = p.roundsToColor' guarantee q := by
  have any (value : Option Straight) (test : Straight → Bool) : value.any test = given value test := by cases value <;> rfl
  simp only [roundsToColor, roundsToColor', any, Straight.isNear, Straight.filtered_eq, Num.isNear_eq, Num.isNearAlpha_eq, both_eq, Bool.and_assoc]
  rfl

end Muskia
