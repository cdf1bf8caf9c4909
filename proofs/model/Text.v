(** Strings of bytes. *)

From Coq Require Export Bool List NArith.
From Coq Require Strings.Byte.
Export ListNotations.

Definition byte := N.
Definition text := list byte.

Definition same_text (a b : text) : bool := if list_eq_dec N.eq_dec a b then true else false.
Definition is_among (texts : list text) (t : text) : bool := existsb (same_text t) texts.

(** So that a text can be written ["like this"]. *)
Definition of_literal (literal : list Byte.byte) : list N := map Byte.to_N literal.
Definition to_literal (_ : list N) : option (list Byte.byte) := None.
Notation bytes := (list N) (only parsing).
Declare Scope text_scope.
Delimit Scope text_scope with text.
Bind Scope text_scope with text.
String Notation bytes of_literal to_literal : text_scope.
