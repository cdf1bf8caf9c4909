(** Two assignments of precedences to the same tokens, and what it means for them to agree. *)

From Siding Require Export Trees.

(** A table, as far as the machine sees it: the edges of each id, and J's. *)
Record edge_table := EdgeTable { lefts : N -> edge; rights : N -> edge; juxt_of : juxtaposition }.

Definition token_in (table : edge_table) (o : origin) : token :=
  match o with
  | Input id => Token o (lefts table id) (rights table id)
  | Missing => M
  | Juxtapose => J (juxt_of table)
  end.

(** Who gets an operand that stands between a right edge [i] and a left edge [j]. *)
Inductive winner := TheFirst | TheSecond | BothAsOne.

Definition contest (i j : precedence) : winner :=
  match i, j with
  | Hole, Hole => BothAsOne
  | _, _ => if is_tighter j i then TheSecond else TheFirst
  end.

(** Each token has its edges on the same sides, and each contest has the same winner. *)
Definition order_alike (a b : edge_table) : Prop :=
  (forall x, left_of (token_in a x) = None <-> left_of (token_in b x) = None) /\
  (forall x, right_of (token_in a x) = None <-> right_of (token_in b x) = None) /\
  (forall x y i j i' j',
     right_of (token_in a x) = Some i -> left_of (token_in a y) = Some j ->
     right_of (token_in b x) = Some i' -> left_of (token_in b y) = Some j' ->
     contest i j = contest i' j').

Fixpoint map_tree (f : token -> token) (t : tree) : tree :=
  match t with
  | Nothing => Nothing
  | Node l op r => Node (map_tree f l) (map_parts f op) (map_tree f r)
  end
with map_parts (f : token -> token) (op : operator) : operator :=
  match op with
  | First t => First (f t)
  | Then earlier inner t => Then (map_parts f earlier) (map_tree f inner) (f t)
  end.

(** The tree with the edges wiped off its tokens. *)
Definition shape : tree -> tree := map_tree (fun t => Atom (origin_of t)).

Definition parses_under (table : edge_table) (input : list origin) : tree -> Prop :=
  parses (juxt_of table) (map (token_in table) input).

Definition same_tree (a b : edge_table) (input : list origin) : Prop :=
  forall t u, parses_under a input t -> parses_under b input u -> shape t = shape u.
