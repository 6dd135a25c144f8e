prelude
import Muskia.Model.GeometryLaws
import Muskia.Model.Pixels
/-!
# A concrete world

It shows that the laws of `Scalar` and `World` can all hold, and the kernel can evaluate `denote` in
it. Strokes, paths, shaders, image filters, perspective and foreign content get trivial meanings.
-/

namespace Muskia.Model

noncomputable section

open Scalar

/-- What a symbol stands for. -/
inductive Meaning where
  | unknown
  | radii (x y : Num)
  | mode (mode : Mode)
  | matrix (matrix : ColorMatrix)
  | ignoredBounds

abbrev Glossary := List (Symbol × Meaning)

def lookUp (symbol : Symbol) : Glossary → Meaning
  | [] => .unknown
  | entry :: rest => bif Nat.beq entry.fst symbol then entry.snd else lookUp symbol rest

def fraction (over under : Nat) : Ratio := ofNat over * Ratio.inverse (ofNat under)

def fill (glossary : Glossary) (q : Point) : Shape → Bool
  | .within .zero box => insideOval box q
  | .within outline box =>
    match lookUp outline glossary with
    | .radii x y => insideCorners box x.value y.value q
    | _ => true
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
  honoursBounds doubt :=
    match lookUp doubt glossary with
    | .ignoredBounds => false
    | _ => true
  fill shape space p :=
    match locate space p with
    | some q => fill glossary q shape
    | none => false
  stroke _ _ _ _ := false
  shade _ _ _ := .transparent
  filter content c :=
    match lookUp content glossary with
    | .matrix matrix => matrix.meaning c
    | _ => c
  lumaRed := fraction 2126 10000
  lumaGreen := fraction 7152 10000
  blend content dst src :=
    match lookUp content glossary with
    | .mode mode => mode.meaning dst src
    | _ => src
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
