function results = command(varargin)
%COMMAND Runs a command of Ringsweep. It gives the results of run and estimate as structs, and what any other prints as text.
%   R = ringsweep.command('run', 'bench.toml', '--mock', '--seed', 1)
%   ringsweep.command('calibrate', 'bench.toml', '--from', 'known.mat', '--out', 'unit.json')
%
%   Numbers become lists, and a logical array the indices of its true values, from 0.
%
%   Fields have the names that --json gives them, with NaN for a number that the bench cannot tell. Each warning of a result
%   is also raised, as ringsweep:result. A failure is an error: ringsweep:input, ringsweep:device or ringsweep:failed.
%
%   The program is the one that this folder came with, unless the environment variable RINGSWEEP names a launcher.
%
%   See also ringsweep.estimate.

errors = tempname;
fclose(fopen(errors, 'w'));
cleanup = onCleanup(@() delete(errors));
hasResults = nargin > 0 && any(strcmp(varargin{1}, {'run', 'estimate'}));
words = cellfun(@quoted, [{launcher()}, varargin, repmat({'--json'}, 1, hasResults)], 'UniformOutput', false);
[status, output] = system([strjoin(words, ' '), ' 2>', quoted(errors)]);
if status ~= 0
    kinds = {'failed', 'input', 'device'};
    error(['ringsweep:', kinds{1 + (status == 2) + 2 * (status == 3)}], '%s', strtrim([fileread(errors), repmat(output, 1, ~hasResults)]));
end
if ~hasResults
    results = output;
    return
end
lines = regexp(output, '^\{.*$', 'match', 'lineanchors', 'dotexceptnewline');
results = cellfun(@decoded, lines, 'UniformOutput', false);
results = [results{:}];
end

function result = decoded(line)
% Null would become [], and then [result.paths.distance_m] would be out of step with the paths.
result = jsondecode(regexprep(line, '(?<!\\)":null', '":NaN'));
if isempty(result.paths)
    result.paths = struct('azimuth_deg', {}, 'zenith_deg', {}, 'delay_ns', {}, 'power_db', {}, 'level_db', {}, 'phase_deg', {}, ...
        'azimuth_std_deg', {}, 'zenith_std_deg', {}, 'delay_std_ns', {});
end
for k = 1:numel(result.warnings)
    warning('ringsweep:result', '%s [%s]', result.warnings{k}, result.warning_codes{k});
end
end

function file = launcher()
file = getenv('RINGSWEEP');
if isempty(file)
    file = fullfile(fileparts(mfilename('fullpath')), '..', '..', '..', '..', 'ringsweep');
    if ispc
        file = [file, '.cmd'];
    end
end
end

function word = quoted(word)
if islogical(word)
    % Transposed, so that a mask of rings by elements counts ring by ring.
    word = find(word.') - 1;
end
if isnumeric(word)
    word = strjoin(arrayfun(@(value) sprintf('%.17g', value), word(:).', 'UniformOutput', false), ',');
end
if ~(ischar(word) || isstring(word)) || size(char(word), 1) > 1 || any(char(word) == 0)
    error('ringsweep:input', 'An argument must be one line of text, numbers, or a logical mask.');
end
word = char(word);
if ~ispc
    word = ['''', strrep(word, '''', '''\'''''), ''''];
elseif any(ismember(word, ['"%', char([10, 13])]))
    error('ringsweep:input', 'Windows cannot pass on an argument with a quote, a percent sign or a line break: %s', word);
else
    word = ['"', word, '"'];
end
end
