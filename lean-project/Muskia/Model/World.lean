import Muskia.Model.Pixels
/-!
# A concrete world

It shows that the laws of `Scalar` and `World` can all hold, and the kernel can evaluate a picture in
it. Paths, strokes, shaders, image filters and foreign content get trivial meanings.
-/

namespace Muskia.Model

/-- What the symbols stand for. -/
structure Meanings where
  mode : Symbol → Mode
  matrix : Symbol → ColorMatrix
  honoursBounds : Symbol → Bool
  /-- How much of a pixel each shape covers. With none, the world is ideal. -/
  coverage : Option (Shape → Rat)

def holds (meanings : Meanings) (outline : Outline) (box : Rect) (m : Matrix) (p : Pixel) : Bool :=
  match outline with
  | .rrect _ rx ry => insideBox box (locate m p) && insideCorners box rx.value ry.value (locate m p)
  | .atLeast content => !meanings.honoursBounds content || (m.map box).has p
  | _ => insideBox box (locate m p)

def world (meanings : Meanings) : World Rat where
  isIdeal := meanings.coverage.isNone
  holds := holds meanings
  takes shape _ _ _ := meanings.coverage.any fun coverage => 1 ≤ 2 * coverage shape
  coverage shape space _ _ := (meanings.coverage.map (· { shape with box := space.matrix.map shape.box })).getD 0
  lacksAlpha := false
  convert red green blue := ⟨1, red.value, green.value, blue.value⟩
  lcd dst src := porterDuff .one .inverse dst.a dst src
  shade _ _ _ := .transparent
  lumaRed := 0.2126
  lumaGreen := 0.7152
  rows content := let m := meanings.matrix content; ⟨m.red.weights, m.green.weights, m.blue.weights⟩
  recolor content c := (meanings.matrix content).meaning (c.scale c.a⁻¹)
  blend content dst src := (meanings.mode content).meaning dst src
  imageFilter _ _ image := image
  drawOutOfRange _ _ _ _ dst := dst
  layerOutOfRange _ _ _ _ dst := dst
  recolor_scale _ c k _ := by
    congr 1
    by_cases zero : c.a = 0 <;> simp only [Color.scale, Color.mk.injEq] <;> grind
  imageFilter_near same := same _ (by simp [Pixel.isNear, Num.excess])
  imageFilter_transparent := rfl

def centre (x y : Fin 65536) : Pixel :=
  have onPlane (n : Fin 65536) : Num.ofSteps (n.val * Num.scale + Num.scale / 2) < .limit := by
    show Num.steps _ < _
    rw [show Num.limit.steps = 2 ^ 256 by decide +kernel]
    simp only [Num.steps, Num.ofSteps, Num.bias, Num.scale, Nat.pow_eq, Int.ofNat_eq_natCast]
    omega
  ⟨_, _, onPlane x, onPlane y⟩

/-- The colour of a pixel of a picture, on a transparent backdrop. -/
def pixel (meanings : Meanings) (picture : Cmd) (x y : Fin 65536) : Color Rat :=
  denoteExactly picture Rat (world meanings) (fun _ => .transparent) (centre x y)

/-- Whether each channel is within `slack` of an 8-bit colour. -/
def isNear (slack r g b a : Nat) (c : Color Rat) : Bool :=
  let close (byte : Nat) (x : Rat) : Bool := byte ≤ x * 255 + slack ∧ x * 255 ≤ byte + slack
  close r c.r && close g c.g && close b c.b && close a c.a

end Muskia.Model
