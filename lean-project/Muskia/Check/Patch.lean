import Muskia.Check.Dissolve
import Muskia.Check.SecondLook
/-!
# Checking only what changed

A patch says where two pictures differ. It is a hint: its type ties it to both pictures, and a bad
one can only make the check fail.
-/

namespace Muskia

noncomputable section

/-- What holds at some place in a picture. -/
structure Known where
  canvas : Canvas
  /-- The world is ideal, and no image filter is in force. -/
  sharp : Bool
  /-- The surface has alpha, and is transparent. -/
  onTransparent : Bool
  /-- Areas that later draws paint over, so that nothing in them matters. -/
  hidden : List Area

/-- The start of playback, in any world and in an ideal one. -/
def Known.exact : Known := ⟨.start, false, false, []⟩
def Known.loose : Known := ⟨.start, true, false, []⟩

def Known.inLayer (known : Known) (l : LayerPaint) : Known :=
  known.rec fun canvas sharp _ _ => ⟨canvas.inLayer' l, sharp ⊓ l.imageFilter.isNone, true, []⟩

def Paint.clears : Paint → Bool
  | ⟨_, alpha, [], .porterDuff .one .zero⟩ => Nat.beq alpha Num.zero
  | ⟨_, _, _, .porterDuff .zero .zero⟩ => true
  | _ => false

/-- A clear counts only in an ideal world, since the outermost surface may have no alpha. -/
def Cmd.leavesTransparent (cmd : Cmd) (sharp : Bool) : Canvas → Bool → Bool :=
  Cmd.rec (fun _ => id) (fun cmd _ first second canvas before => second (cmd.after' canvas) (first canvas before))
    (fun _ _ => id) (fun _ _ _ => id)
    (fun shape paint canvas _ => sharp ⊓ shape.isNone ⊓ paint.clears ⊓ isNil canvas.clips ⊓ canvas.inRange)
    (fun _ _ _ _ => false) (fun _ _ _ _ _ => false) (fun _ _ _ => false) cmd

def Known.after (known : Known) (cmd : Cmd) : Known :=
  known.rec fun canvas sharp onTransparent hidden =>
  ⟨cmd.after' canvas, sharp, cmd.leavesTransparent sharp canvas onTransparent, hidden⟩

/-- Puts the areas that it paints over, whatever was there, before those of the later commands. -/
def Cmd.covers (cmd : Cmd) : Canvas → List Area → List Area :=
  Cmd.rec (fun _ later => later) (fun cmd _ first second canvas later => first canvas (second (cmd.after' canvas) later))
    (fun _ _ later => later) (fun _ _ _ later => later)
    (fun shape paint canvas later =>
      Layer.rec later (fun _ x _ _ _ => pick (x.hides ⊓ (canvas.forDraw' shape).inRange) (x.area :: later) later)
        (Layer.empty.drawn shape paint canvas))
    (fun _ body => body) (fun _ _ _ _ later => later) (fun _ _ later => later) cmd

/-- What holds at `first`, if `second` follows it. -/
def Known.under (known : Known) (first second : Cmd) : Known :=
  ⟨known.canvas, known.sharp, known.onTransparent, second.covers (first.after' known.canvas) known.hidden⟩

/-- What then holds at `second`. The other picture may have left anything below its covers. -/
def Known.over (known : Known) (first : Cmd) : Known := ⟨first.after' known.canvas, known.sharp, false, known.hidden⟩

def Known.normalForm (known : Known) (cmd : Cmd) : Layer :=
  ((cmd.build known.canvas .empty).spliced .empty).normalize known.sharp known.onTransparent .everywhere

/-- The checker: whether two runs of commands are in range, and have the same normal form. -/
def check (known : Known) (a b : Cmd) : Bool :=
  ((known.normalForm a).same known.sharp known.hidden (known.normalForm b) ⊔
      a.sameOnSecondLook b known.canvas known.sharp known.onTransparent) ⊓
    a.inRange known.canvas ⊓ b.inRange known.canvas

def Cmd.keepsState (cmd : Cmd) : Bool :=
  Cmd.rec true (fun _ _ => both) (fun _ => false) (fun _ _ => false) (fun _ _ => true) (fun _ _ => true)
    (fun _ _ _ => true) (fun _ => true) cmd

inductive Patch : Cmd → Cmd → Type where
  | same {a : Cmd} : Patch a a
  /-- Left to `check`. -/
  | changed {a b : Cmd} : Patch a b
  | seq {a b c d : Cmd} (first : Patch a b) (second : Patch c d) : Patch (.seq a c) (.seq b d)
  /-- The same, where `first` may differ wherever `c` paints over it. -/
  | under {a b c d : Cmd} (first : Patch a b) (second : Patch c d) : Patch (.seq a c) (.seq b d)
  | save {a b : Cmd} (body : Patch a b) : Patch (.save a) (.save b)
  | saveLayer {layer : LayerPaint} {a b : Cmd} (body : Patch a b) :
    Patch (.saveLayer layer a) (.saveLayer layer b)
  /-- A layer becomes a Save, and then its content changes. If that does not hold, both are one place. -/
  | dissolved {layer : LayerPaint} {a b : Cmd} (bounds : Option Shape) (body : Patch a b) :
    Patch (.saveLayer layer a) (.save (.seq (.bounding bounds) b))

def checkPlace (a b : Cmd) (known : Known) (last : Bool) : Bool := (last ⊔ a.keepsState ⊓ b.keepsState) ⊓ check known a b

/-- Whether every changed place passes the test. -/
def Patch.all {a b : Cmd} (patch : Patch a b) (test : Cmd → Cmd → Known → Bool → Bool) : Known → Bool → Bool :=
  Patch.rec (motive := fun _ _ _ => Known → Bool → Bool)
    (fun _ _ => true)
    (fun {a b} => test a b)
    (fun {a _ _ _} _ _ first second known last => first known false ⊓ second (known.after a) last)
    (fun {a _ c _} _ _ first second known last => first (known.under a c) false ⊓ second (known.over a) last)
    (fun _ body known _ => body known true)
    (fun {layer _ _} _ body known _ => body (known.inLayer layer) true)
    (fun {layer a b} bounds _ body known last =>
      known.canvas.dissolves known.sharp layer bounds a ⊓ body (known.after (.bounding bounds)) true ⊔
        test (.saveLayer layer a) (.save (.seq (.bounding bounds) b)) known last)
    patch

end

end Muskia
