(* An operator table, as a grammar file for the C++ and as edges for the models. *)

open Model

(* [Tie] is a [chain] level, where both edges are equal. The models know nothing of chains, so it
   must hold no infix of one part. *)
type assoc = Left | Right | Tie

(* Every table has the group [( _ )]. A pattern may end with [@k], which puts its right edge on
   level k, counted from 1. The list [_,*,] is a [trailing] one. *)
type t = { closed : string list; levels : (assoc * string list) list }

type operator = {
  name : string;
  level : int;  (** 0 if it is closed *)
  right_level : int;
  pattern : string list;
  left : n option;
  right : n option;
}

let is_trailing word = word.[0] = '_' && String.length word = 4

(* The numbers are those of docs/machine.md. *)
let operator table ~level index text =
  let pattern, right_level =
    match String.split_on_char '@' text with
    | [ pattern; k ] -> (String.trim pattern, int_of_string k)
    | _ -> (text, level)
  in
  let pattern = String.split_on_char ' ' pattern in
  let edge words k looser_if =
    if List.hd words <> "_" then None
    else
      let assoc, _ = List.nth table.levels (k - 1) in
      Some (Notation.n_of_int ((2 * k) + Bool.to_int (assoc = looser_if)))
  in
  { name = Printf.sprintf "op%d.%d" level index; level; right_level; pattern;
    left = edge pattern level Left; right = edge (List.rev pattern) right_level Right }

let operators table =
  table.closed :: List.map snd table.levels
  |> List.mapi (fun level -> List.mapi (operator table ~level))
  |> List.concat

let to_json table =
  let write op =
    let plain word = if is_trailing word then String.sub word 0 3 else word in
    Printf.sprintf {|{"pattern":"%s","name":"%s"%s%s}|}
      (String.concat " " (List.map plain op.pattern))
      op.name
      (if List.exists is_trailing op.pattern then {|,"trailing":true|} else "")
      (if op.right_level = op.level then ""
       else Printf.sprintf {|,"right_level":"level%d"|} op.right_level)
  in
  let on level =
    List.filter (fun op -> op.level = level) (operators table)
    |> List.map write |> String.concat ","
  in
  let write_level index (assoc, _) =
    Printf.sprintf {|{"name":"level%d","assoc":"%s","operators":[%s]}|} (index + 1)
      (match assoc with Left -> "left" | Right -> "right" | Tie -> "chain")
      (on (index + 1))
  in
  Printf.sprintf {|{"version":1,"groups":["( _ )"],"closed":[%s],"levels":[%s]}|} (on 0)
    (String.concat "," (List.mapi write_level table.levels))

let pick random choices = List.nth choices (Random.State.int random (List.length choices))
