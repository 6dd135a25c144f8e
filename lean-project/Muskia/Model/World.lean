prelude
import Muskia.Model.GeometryLaws
import Muskia.Model.Pixels
import Muskia.Model.Reduce
/-!
# A concrete world

It shows that the laws of `Scalar` and `World` can all hold, and the kernel can evaluate `denote` in
it. Strokes, shaders, image filters, perspective and foreign content get trivial meanings, and
every path is a rounded rectangle.
-/

namespace Muskia.Model

noncomputable section

open Scalar

/-- What the symbols stand for. -/
structure Glossary where
  /-- Of a rounded rectangle's corners. -/
  radius : Symbol → Num
  mode : Symbol → Mode
  matrix : Symbol → ColorMatrix
  honoursBounds : Symbol → Bool

def fraction (over under : Nat) : Ratio := ofNat over * Ratio.inverse (ofNat under)

def reduced (c : Color Ratio) : Color Ratio := ⟨c.a.reduced, c.r.reduced, c.g.reduced, c.b.reduced⟩

def fill (glossary : Glossary) (q : Point) : Shape → Bool
  | .within .zero box => insideOval box q
  | .within outline box =>
    insideCorners box (glossary.radius outline).value (glossary.radius outline).value q
  | _ => true

def world (glossary : Glossary) : World Ratio where
  Point := Point
  Space := Space
  start := .identity
  window _ := true
  concat := Affine.mul
  warp space _ := space
  enter _ space := space
  locate := locate
  upright := upright
  overhang := inHull
  honoursBounds := glossary.honoursBounds
  fill shape space p :=
    match locate space p with
    | some q => fill glossary q shape
    | none => false
  stroke _ _ _ _ := false
  shade _ _ _ := .transparent
  filter content c := reduced ((glossary.matrix content).meaning c)
  lumaRed := fraction 2126 10000
  lumaGreen := fraction 7152 10000
  blend content dst src := reduced ((glossary.mode content).meaning dst src)
  imageFilter _ _ image := image
  foreign _ canvas body := body canvas
  concat_identity := mul_identity
  concat_concat := mul_mul
  locate_concat := locate_mul
  upright_start := by decide +kernel
  upright_concat := upright_mul
  upright_enter _ inner := inner

/-- The colour of a picture at the centre of a pixel, on a transparent backdrop. -/
def pixel (glossary : Glossary) (picture : Cmd) (x y : Nat) : Color Ratio :=
  denote picture Ratio (world glossary) (world glossary).blank
    ⟨ofNat x + fraction 1 2, ofNat y + fraction 1 2⟩

/-- Whether each channel is within `slack` of an 8-bit colour. -/
def near (slack r g b a : Nat) (c : Color Ratio) : Bool :=
  let close (byte : Nat) (x : Ratio) :=
    le (ofNat byte) (x * ofNat 255 + ofNat slack) && le (x * ofNat 255) (ofNat (byte + slack))
  close r c.r && close g c.g && close b c.b && close a c.a

end

end Muskia.Model
