export const HELP = `Usage: spider-gather [options] [file ...]

Groups the users on a spider, or on any tree, exactly. It reads JSON, tables of
points, and networks: edge tables, parent pointers, stops in order, SWC, Newick,
node-link JSON and GeoJSON lines. With no file, or with -, it reads standard
input. With no --output it prints the answer in words.

  spider-gather stops.csv --r 50 --output figure.svg

Solving
  -r, --r N               the least cluster size; all but our JSON needs it
  --problem NAME          clustering or gathering; a table's default is
                          gathering if it lists facilities
  --time-limit SECONDS    stop with the best grouping so far

Reading (write FILE: before a value to apply it to that file alone)
  --column ROLE=COLUMN    by title or by number from 1, or empty for none;
                          may be repeated. The roles of
                            points: leg, position, kind, count, label, id,
                                    from_leg, from_position
                            edges:  from, to, length; or id, parent, length
                            stops:  id, line, order, gap_before, gap_after
                            nodes:  id, label, count, facility, lat, lon, z
  --delimiter NAME        comma, semicolon, tab, bar, space, or any character
  --encoding NAME         such as windows-1251, gbk or shift_jis
  --decimal MARK          . or , to settle numbers such as 1,234
  --comments skip|keep    what to do with rows that start with #
  --skip-rows ROWS        such as 2,40; or bad, for all that cannot be read

Networks
  --loops cut             drop the longest edge of each loop
  --piece largest|NODE    which to open, of several separate pieces
  --lengths one|coordinates
                          give each edge a length of 1, or its ends' distance

Writing
  -o, --output FILE       .json, .csv, .svg, .tex, .tikz, .html or .txt, or -
                          for standard output; may be repeated
  --format NAME           json, csv, svg, tikz, html or text, for standard
                          output or any other extension
  --caption               put the problem and the answer under an SVG or TikZ
  --width N, --height N   the size of an SVG or TikZ picture, in pixels

  -h, --help              print this
  -v, --version           print the version

Exit codes: 0 proven optimal, 1 the output or the solver failed, 2 bad input,
3 infeasible, 4 not proven optimal in time. Notices go to standard error.
`;
