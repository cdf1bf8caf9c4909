(** The fourteen rules, under the numbers and names that they have in the C++. *)

From Siding Require Export Tokens.

Inductive mode := InExpression | InSuffix.

(** The head of [stack] is its top, and the head of [input] is the next token. *)
Record state := State { mode_of : mode; output : list item; stack : list item; input : list token }.

Notation InE := (State InExpression).
Notation InS := (State InSuffix).

Definition start (tokens : list token) : state := InE [] [] tokens.
Definition finish (rpn : list item) : state := InS rpn [] [].
Definition final (s : state) : Prop := exists rpn, s = finish rpn.

(** [fires juxt n before after]: rule [n] rewrites [before] to [after]. *)
Inductive fires (juxt : juxtaposition) : nat -> state -> state -> Prop :=
| emit_atom out ops o rest :
    fires juxt 1 (InE out ops (Atom o :: rest))
                 (InS (out ++ [One (Atom o)]) ops rest)
| push_prefix out ops o i rest :
    fires juxt 2 (InE out ops (Prefix o i :: rest))
                 (InE out (One (Prefix o i) :: ops) rest)
| pop_tighter out top i ops o j right rest : right_edge top = Some i -> i << j ->
    fires juxt 3 (InS out (top :: ops) (Token o (Some j) right :: rest))
                 (InS (out ++ [top]) ops (Token o (Some j) right :: rest))
| push_infix out top i ops o j k rest : right_edge top = Some i -> j << i ->
    fires juxt 4 (InS out (top :: ops) (Infix o j k :: rest))
                 (InE out (One (Infix o j k) :: top :: ops) rest)
| emit_suffix out top i ops o j rest : right_edge top = Some i -> j << i ->
    fires juxt 5 (InS out (top :: ops) (Suffix o j :: rest))
                 (InS (out ++ [One (Suffix o j)]) (top :: ops) rest)
| push_infix_on_empty out o j k rest :
    fires juxt 6 (InS out [] (Infix o j k :: rest))
                 (InE out [One (Infix o j k)] rest)
| emit_suffix_on_empty out o j rest :
    fires juxt 7 (InS out [] (Suffix o j :: rest))
                 (InS (out ++ [One (Suffix o j)]) [] rest)
| drain out top ops :
    fires juxt 8 (InS out (top :: ops) [])
                 (InS (out ++ [top]) ops [])
| missing_before_operator out ops o j right rest :
    fires juxt 9 (InE out ops (Token o (Some j) right :: rest))
                 (InE out ops (M :: Token o (Some j) right :: rest))
| missing_at_end out ops :
    fires juxt 10 (InE out ops [])
                  (InE out ops [M])
| juxtapose_atom out ops o rest :
    fires juxt 11 (InS out ops (Atom o :: rest))
                  (InS out ops (J juxt :: Atom o :: rest))
| juxtapose_prefix out ops o i rest :
    fires juxt 12 (InS out ops (Prefix o i :: rest))
                  (InS out ops (J juxt :: Prefix o i :: rest))
| pop_tie out top i ops o right rest : right_edge top = Some i -> i <> Hole ->
    fires juxt 13 (InS out (top :: ops) (Token o (Some i) right :: rest))
                  (InS (out ++ [top]) ops (Token o (Some i) right :: rest))
| join out top ops o right rest : right_edge top = Some Hole ->
    let joined := Joined top (Token o (Some Hole) right) in
    fires juxt 14 (InS out (top :: ops) (Token o (Some Hole) right :: rest))
                  (if right then InE out (joined :: ops) rest
                   else InS (out ++ [joined]) ops rest).

(** [run rules first numbers last]: firing the rules [numbers] leads from [first] to [last]. *)
Inductive run (rules : nat -> state -> state -> Prop) : state -> list nat -> state -> Prop :=
| run_nil s : run rules s [] s
| run_cons s n next numbers last :
    rules n s next -> run rules next numbers last -> run rules s (n :: numbers) last.
