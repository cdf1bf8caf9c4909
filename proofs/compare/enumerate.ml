(* Inputs for the comparisons: all the small ones, and large ones at random. *)

(* Every string of up to [length] of the [letters], the shortest first. *)
let each_string letters length visit =
  let rec extend input = function
    | 0 -> visit input
    | more -> List.iter (fun letter -> extend (letter :: input) (more - 1)) letters
  in
  for length = 0 to length do extend [] length done

(* A constructor is an operator's number of operands, and the node that applies it to so many. *)
type 'tree language = { atoms : 'tree list; constructors : (int * ('tree list -> 'tree)) list }

(* Every tree with [size] operators, and every row of [count] trees with that many in all. *)
let rec each_of_size language size visit =
  if size = 0 then List.iter visit language.atoms
  else
    language.constructors
    |> List.iter (fun (arity, apply) ->
           each_row language arity (size - 1) (fun operands -> visit (apply operands)))

and each_row language count size visit =
  if count = 0 then (if size = 0 then visit [])
  else
    for first = 0 to size do
      each_row language (count - 1) (size - first) (fun rest ->
          each_of_size language first (fun tree -> visit (tree :: rest)))
    done

let each_tree language size visit = for size = 0 to size do each_of_size language size visit done

let rec random_tree random language size =
  let rec row count size =
    let first = if count = 1 then size else Random.State.int random (size + 1) in
    let tree = random_tree random language first in
    if count = 1 then [ tree ]
    else
      let rest = row (count - 1) (size - first) in
      if Random.State.bool random then tree :: rest else rest @ [ tree ]
  in
  if size = 0 then Table.pick random language.atoms
  else
    let arity, apply = Table.pick random language.constructors in
    apply (if arity = 0 then [] else row arity (size - 1))
