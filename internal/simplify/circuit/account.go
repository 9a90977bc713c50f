package circuit

// account lets a kind of attempt go on for as long as it pays. All amounts are in ticks.
type account struct {
	balance   int64
	allowance int64 // for each chance to try, so that an overdrawn account recovers
	reward    int64 // for each success
}

// savedRewards is how many rewards an account can save. Long after its last success, it is to give up soon.
const savedRewards = 50

func newAccount(allowance, reward int64) account { return account{10 * reward, allowance, reward} }

// open reports whether to take a chance.
func (a *account) open() bool {
	a.balance = min(a.balance+a.allowance, savedRewards*a.reward)
	return a.balance > 0
}

func (a *account) settle(cost int64, success bool) {
	if a.balance -= cost; success {
		a.balance += a.reward
	}
}
